import { z } from 'zod';

export interface Design {
  label: string;
  background: string;
  colors: Record<'text' | 'accent' | 'surface' | 'muted', string>;
  fonts: Record<'heading' | 'names', string>;
  align: 'left' | 'center';
  ornament: 'frame' | 'rings';
}

/** The looks that a first wall can have. */
export const designs = {
  evergreen: {
    label: 'Evergreen',
    background: '#0d211d',
    colors: { text: '#f3ead3', accent: '#c9a961', surface: '#15352e', muted: '#c3bda9' },
    fonts: { heading: 'Cormorant Garamond', names: 'EB Garamond' },
    align: 'center',
    ornament: 'frame',
  },
  ivory: {
    label: 'Ivory',
    background: '#f5efe0',
    colors: { text: '#26211a', accent: '#7a5a1c', surface: '#fffcf4', muted: '#5c5344' },
    fonts: { heading: 'Cormorant Garamond', names: 'EB Garamond' },
    align: 'center',
    ornament: 'frame',
  },
  midnight: {
    label: 'Midnight',
    background: '#0d1830',
    colors: { text: '#f2f4fa', accent: '#f0b878', surface: '#1a2a4d', muted: '#b4bfd8' },
    fonts: { heading: 'Fraunces', names: 'Source Sans 3' },
    align: 'left',
    ornament: 'rings',
  },
  daylight: {
    label: 'Daylight',
    background: '#fbfcfb',
    colors: { text: '#15282b', accent: '#0a6b72', surface: '#ffffff', muted: '#4a5e61' },
    fonts: { heading: 'Fraunces', names: 'Source Sans 3' },
    align: 'left',
    ornament: 'rings',
  },
} satisfies Record<string, Design>;
export type DesignName = keyof typeof designs;
export const designNames = Object.keys(designs) as DesignName[];

/** What is chosen for a first wall, apart from its names and its logo. */
export const starterOptionsSchema = z.object({
  design: z.enum(designNames).default('evergreen'),
  portrait: z.boolean().default(false),
  organisation: z.string().trim().max(200).default(''),
  /** The donors' field that a touch on a name shows. */
  story: z.string().max(200).default(''),
});
export type StarterOptions = z.output<typeof starterOptionsSchema>;

export const starterSchema = starterOptionsSchema.extend({
  lists: z.array(z.string().max(200)).min(1).max(50),
  /** A file of the media store. */
  logo: z.string().max(100).optional(),
  /** The draft to replace, where this is not the first try. */
  draft: z.object({ id: z.string(), revision: z.int() }).optional(),
});
export type Starter = z.output<typeof starterSchema>;
