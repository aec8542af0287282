import type { Interaction } from '#canvas';
import type { Palette } from '#protocol';
import type { Box, DonorSource, Size } from '#widgets';
import type { Logo } from './logo';

/** A widget as a canvas file has it. One without an id gets it from its name. */
export interface Part extends Box {
  id?: string;
  type: string;
  name?: string;
  /** The parts that share this object become one group. */
  group?: { name: string } | undefined;
  rotation?: number;
  opacity?: number;
  props: object;
  interactions?: Interaction[];
}

export interface DesignList {
  name: string;
  source: DonorSource;
  /** How many names it has. */
  length: number;
}

/** What a design is composed for. */
export interface Brief extends Size {
  portrait: boolean;
  touch: boolean;
  organisation: string;
  logo: Logo | undefined;
  colors: Palette;
  isDark: boolean;
  /** The lighter and the darker of `@text` and `@surface`, for a cloud or a shadow, which must not change places. */
  light: string;
  dark: string;
  lists: DesignList[];
  /** The donors have a public field "photo". */
  hasPhotos: boolean;
}

export interface Composition {
  /** It goes on a page of its own, beneath the rest. */
  artwork: Part[];
  content: Part[];
  /** Where the buttons stand on a touch screen. */
  controls: Box & { align: 'left' | 'center' | 'right'; levels?: boolean };
  /** The page of a Spotlight in `content`. */
  spotlight?: Part[];
}

/** A design names only the theme's colours and fonts, and draws only with Shapes, so a change of theme reaches all of it. */
export interface Design {
  fonts: Record<'heading' | 'names' | 'body', string>;
  /** Of its buttons and pop-ups. */
  radius: number;
  headingWeight: number;
  compose(brief: Brief): Composition;
}
