import type { z } from 'zod';
import type { Box, Size } from './geometry';
import type { PictureFrame } from './media';

export interface OutputSpec {
  label: string;
  /** The variables that come with it. */
  variables?: readonly string[];
  /** A donor's columns come with it too. */
  donorFields?: boolean;
  /** Others come with it too, whose names depend on its data. */
  moreVariables?: boolean;
  /** It comes without a visitor, and its variables go to the pages that the widget shows, with no interaction. */
  forOwnPages?: boolean;
}

export interface InputSpec {
  label: string;
  /** What its argument is, if it takes one. */
  argument?: z.ZodType<string>;
  /** It sets a state, so a screen that connects late is given its last value again. */
  setsState?: boolean;
  /** The props that its last value stands in for. A version of the canvas that changes one clears that value. */
  overrides?: readonly string[];
  /** Why it would refuse an argument, in words that read on from it: "is not a percentage". The server warns a controller by it. */
  refusal?(argument: string, props: Record<string, unknown>, locale: string): string | undefined;
  /** The outputs that it can raise at once. */
  raises?: readonly string[];
}

export interface InitialWidget extends Box {
  id: string;
  type: string;
  name: string;
  props: Record<string, unknown>;
}

export interface Reflow {
  /** It is of use at any shape, and takes the room that is left over. */
  fills?: boolean;
  /** The width below which it needs more lines, and so more height. Undefined where it must keep its shape. */
  contentWidth?(props: Record<string, unknown>, size: Size): number | undefined;
  /** The props that change with its shape. Both sizes are at the same size of type. */
  propsAt?(props: Record<string, unknown>, from: Size, to: Size): Record<string, unknown>;
}

/** A page of the canvas, or a number of names, that visitors have a limited time to read. */
export interface Turn {
  page?: string;
  names?: number;
  /** 0 is no limit. */
  seconds: number;
  /** The prop that sets that time. */
  path: (string | number)[];
}

/**
 * All that the rest of the product knows about a widget. The player's build keeps only the flags, the ports and where the
 * fields lie, so a model, a view and the stage cannot use its words, its functions or its schemas' checks.
 */
export interface Manifest {
  type: string;
  label: string;
  description: string;
  /** Its size where a canvas gives none. */
  size: Size;
  /** For the editor: an SVG path on a grid of 24. */
  icon: string;
  /** The props that the editor gives a new one. */
  initialProps?: Record<string, unknown>;
  /** More of those, which go by the fields that the canvas's donors have. */
  initialPropsFor?(donorFields: readonly string[]): Record<string, unknown>;
  /** What the editor puts on a new one's page. `donorFields` are those that the canvas's donors have. */
  initialPage?(size: Size, donorFields: readonly string[]): InitialWidget[];
  /** What the editor says in its frame while it has nothing to show. */
  hint?(props: Record<string, unknown>): string;
  /** The props that change nothing while the others are as they are, which the inspector hides. `lists.columns` is one of each item. */
  unusedProps?(props: Record<string, unknown>): string[];
  /** What else the editor changes when the designer sets a prop. */
  followingChanges?(props: Record<string, unknown>, key: string, value: unknown): Record<string, unknown>;
  /** The folder, `TYPE/layouts/NAME`, that it imports only with these props. A screen then keeps that code for offline play. */
  lazyCode?(props: Record<string, unknown>): string;
  /** The only arguments that an input can use, where the props settle them. */
  argumentsFor?(props: Record<string, unknown>, input: string): string[] | undefined;
  /** How it takes another shape when its canvas changes size. Without this it keeps its shape. */
  reflow?: Reflow;
  /** With these props it keeps its letters off a wall's upright bezels, if it is told where they are. */
  avoidsBezels?(props: Record<string, unknown>): boolean;
  /** It is there only to be tapped, so it is a mistake if nothing listens. */
  needsListener?: boolean;
  /** It is made of buttons, all of which a visitor must be able to reach. */
  hasButtons?: boolean;
  /** What it shows for a set time only, where the props settle that. */
  turns?(props: Record<string, unknown>, size: Size): Turn[];
  /** The prop that a double click edits on the canvas. */
  inlineEditProp?: string;
  /** For one that starts hidden: the inputs by which the editor shows it while it is selected. */
  preview?: { show: string; argument?: string; hide: string };
  /** Drawn above every page; of two such widgets, the higher layer is on top. */
  layer?: number;
  /** It shows pictures, which high contrast dims where other widgets lie on them. */
  pictorial?: boolean;
  /** For a pictorial one: its colour, where it is all of one. */
  plainBackground?(props: Record<string, unknown>): string | undefined;
  /** The largest frame in which it shows the pictures of `prop`, which is the size that screens keep for offline play. Without it, its own. */
  pictureFrame?(props: Record<string, unknown>, size: Size, prop: string): PictureFrame | undefined;
  props: z.ZodObject;
  outputs: Record<string, OutputSpec>;
  inputs: Record<string, InputSpec>;
}

export type PropsOf<M extends Manifest> = z.output<M['props']>;

export function defineWidget<M extends Manifest>(manifest: M): M {
  return manifest;
}

export const APPLY_VARIABLES = 'apply_exposed_variables';

export const variablesInput = {
  [APPLY_VARIABLES]: { label: 'Take the variables of the event', setsState: true },
};

export const buttonOutputs = {
  onClick: { label: 'It was tapped' },
  onMouseDown: { label: 'A finger came down on it' },
  onMouseUp: { label: 'The finger was lifted, or slid off' },
};
