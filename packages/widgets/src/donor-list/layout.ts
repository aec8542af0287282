// What a layout is. It is a folder under layouts/, with a line in layouts/registry.ts, and has three files:
//
//   manifest.ts  its props (LayoutManifest). Every screen loads this.
//   arrange.ts   exports `createLayout`: which donors show at which position. It draws and measures nothing,
//                and runs on the server too, so that all screens agree.
//   view.ts      exports `createView`, which draws them; see layout-view.ts.
//
// A screen fetches the last two only when its canvas uses the layout. The model does the rest for every layout:
// the clock, filters, search, A to Z, the highlight, next and previous, outputs and reports.
import type { z } from 'zod';
import type { PictureFrame, ProviderServices, Size, Span, Turn } from '../widget-api';
import type { DonorLists, ListChunk, ListsIndex, VisibleDonors } from './donor-lists';
import type { ListEntry, ListedDonor } from './entry';
import type { CommonProps } from './props';
import type { Timeline } from './timeline';

export interface LayoutManifest<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /**
   * Its own props, which join the widget's, so no other layout may have one of the same name. Each needs a default.
   * A default must name no donor's field, since any field that a canvas names is sent to its screens.
   */
  props: Shape;
  /** The common props that it uses. The inspector hides the others. */
  uses: readonly (keyof CommonProps | 'lists.fontSize' | 'lists.columns')[];
  /** Those of its props that the others' values leave without effect. The inspector hides them too. */
  unusedProps?(props: Record<string, unknown>): string[];
  /** The editor sets these when the layout is chosen, where the designer has left them as they were. */
  initialProps?: Partial<CommonProps>;
  /** The frame for which a screen keeps its offline copies of donors' photos and logos. Without it, the widget's. */
  donorPictureFrame?(props: Record<string, unknown>): PictureFrame;
  /** How many names a page has, and for how long, where the props settle that. Without this, the server counts them. */
  turns?(props: Record<string, unknown>, size: Size): Turn[];
}

export const defineLayout = <Shape extends z.ZodRawShape>(manifest: LayoutManifest<Shape>): LayoutManifest<Shape> =>
  manifest;

/** All the props that a layout can read. */
export type LayoutProps<M extends LayoutManifest> = CommonProps & z.output<z.ZodObject<M['props']>>;

export interface LayoutSetup<Props extends CommonProps = CommonProps> {
  /** As the canvas has them: theme colours are not filled in, and font sizes are not scaled. */
  props: Props;
  size: Size;
  /** The stretches of its width to keep free, for a layout that uses `avoidBezels`; see panes.ts. */
  bezels?: readonly Span[];
  /** Above 1 when a visitor has asked this screen for large text. */
  textScale: number;
}

/** Some donors, set out along a timeline. A layout adds whatever else its view needs, such as each name's box. */
export interface Arrangement<Name extends ListedDonor = ListedDonor> {
  /** Those that it was made from, which under a filter are only the matches. */
  donors: DonorLists;
  timeline: Timeline;
  /** Positions per millisecond; see `turnRate`. */
  rate: number;
  /** Only for a scroll, where the position is the row at the top of the view. */
  scroll?: { rowsInView: number; rowHeight: number } | undefined;
  /** Several lists show together, so A to Z looks through them all. */
  mixesLists?: boolean;
  /** The turn or row of a list's entry, counted from the start of that list's span. Its chunk is here. */
  offsetOf(list: number, index: number): number;
  /** The names that show at a position, in any lap. They are what a screen reports. */
  visibleAt(position: number): VisibleDonors<Name>;
}

/** Values that outlast a restart. */
export type LayoutState = Pick<ProviderServices, 'loadState' | 'saveState'>;

export interface Layout<Index extends ListsIndex = ListsIndex, Result extends Arrangement = Arrangement> {
  /** `arrange` is not called until every chunk is here. Without this, a screen starts from the chunks in view. */
  needsAllDonors?: boolean;
  /** Adds to the entries what only the server can know, before they are cut into chunks. Unchanged ones must stay the same objects. */
  annotate?(lists: readonly ListEntry[][], state: LayoutState, now: number): Promise<ListEntry[][]>;
  /** Does ahead of time what `index` would do for each name of one chunk, and remembers it. */
  measure?(entries: readonly ListEntry[]): void;
  /**
   * Works out from all the donors what a screen must know before it has any, such as where the pages break, as
   * small JSON. It runs on the server, and on a screen that filters or enlarges. The default is `indexChunks`.
   */
  index?(lists: readonly (readonly ListChunk[])[]): Index;
  /** Called again whenever the donors or the filter change. Any list, or all, may be empty. */
  arrange(donors: DonorLists, index: Index): Result;
}

/** What a layout's arrange.ts exports. */
export interface LayoutModule {
  createLayout(setup: LayoutSetup<never>): Layout;
}

/** The rate of a layout whose turns last this long; with 0, they last until it is told to move. */
export const turnRate = (seconds: number): number => (seconds > 0 ? 1 / (seconds * 1_000) : 0);
