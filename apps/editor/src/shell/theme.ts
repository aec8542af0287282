import { type CSSVariablesResolver, createTheme } from '@mantine/core';

const defaults = (defaultProps: object): object => ({ defaultProps });

export const theme = createTheme({
  primaryColor: 'laurel',
  primaryShade: 7,
  colors: {
    laurel: [
      '#edf6f2',
      '#d9ece4',
      '#b2d8c8',
      '#86c2aa',
      '#5daa8c',
      '#3a9272',
      '#247a5c',
      '#17644b',
      '#14503f',
      '#0e3b2e',
    ],
    red: ['#fdf0ee', '#fadcd8', '#f3b7af', '#eb8f83', '#e06b5c', '#d14f3f', '#bf3a2b', '#a82e21', '#8c251a', '#701d14'],
    yellow: [
      '#fdf7e6',
      '#faecc5',
      '#f3d88b',
      '#eac253',
      '#dbaa26',
      '#b98a12',
      '#966e0b',
      '#7d5a07',
      '#664905',
      '#503903',
    ],
  },
  black: '#1c2421',
  fontFamily: '"Source Sans 3 Variable", system-ui, sans-serif',
  fontSizes: { xs: '13px', sm: '14.5px', md: '16px', lg: '18px', xl: '21px' },
  headings: { fontFamily: '"Fraunces Variable", Georgia, serif', fontWeight: '500' },
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    ActionIcon: defaults({ variant: 'subtle', color: 'dark' }),
    CloseButton: defaults({ 'aria-label': 'Close' }),
    Menu: defaults({
      shadow: 'md',
      withinPortal: false,
      floatingStrategy: 'fixed',
      withInitialFocusPlaceholder: false,
    }),
    Modal: defaults({ centered: true, radius: 'lg', padding: 'lg' }),
    // Its <header> would count as a second banner of the page.
    ModalHeader: defaults({ role: 'none' }),
    DrawerHeader: defaults({ role: 'none' }),
    NumberInput: defaults({ hideControls: true }),
    Tooltip: defaults({ openDelay: 500, multiline: true, maw: 280, fz: 'xs' }),
  },
});

/** Mantine's own greys are too faint to read. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  dark: {},
  light: {
    '--mantine-color-dimmed': '#59645f',
    '--mantine-color-placeholder': '#69736e',
    '--mantine-color-error': '#a82e21',
  },
});
