import { type ColorRole, mapFields, THEME_PREFIX } from '#widgets';
import { manifestOf } from './outline';
import type { Canvas, Widget } from './schema';

/** A colour or font as written, or what the theme has under that name. Undefined if it has nothing. */
export function fromTheme(entries: Record<string, string>, value: string): string | undefined {
  if (!value.startsWith(THEME_PREFIX)) return value;
  const name = value.slice(THEME_PREFIX.length);
  return Object.hasOwn(entries, name) ? entries[name] : undefined;
}

const fallbackColors = { ink: 'text', accent: 'accent', ground: 'surface', fixed: 'text' } as const;

export function themedColor({ theme }: Canvas, value: string, role: ColorRole): string {
  return fromTheme(theme.colors, value) ?? theme.colors[fallbackColors[role]];
}

/** A widget's props with the theme's colours and fonts filled in. */
export function themedProps(canvas: Canvas, widget: Widget): Widget['props'] {
  const { fonts } = canvas.theme;
  return mapFields(manifestOf(widget).props, widget.props, ({ field, value }) => {
    if (field.kind === 'color') return themedColor(canvas, String(value), field.role);
    return field.kind === 'font' ? (fromTheme(fonts, String(value)) ?? fonts.body) : value;
  });
}
