import type { Box, Point, SteadyScroll, ViewContext } from '../widget-api';
import type { HighlightedDonor, ListEntry, ListedDonor } from './entry';
import type { Arrangement } from './layout';
import type { CommonProps } from './props';

/** What a layout's `createView` is given. Its props have the theme filled in, and their font sizes scaled for large text. */
export interface LayoutViewContext<Props extends CommonProps = CommonProps>
  extends Omit<ViewContext, 'props' | 'model' | 'a11y' | 'emit' | 'isWired' | 'hostPage' | 'bringToFront'> {
  props: Props;
}

/** What is to be drawn now. */
export interface LayoutFrame<Result extends Arrangement = Arrangement> {
  now: number;
  /** Another object whenever the donors or the filter have changed. */
  arrangement: Result;
  /** On the timeline, with its fraction. It stands still while a visitor holds or has just touched the list. */
  position: number;
  /** When the clock began this turn. After a touch or a jump it may lie ahead, or be infinite. */
  turnStartedAt: number;
  /** A scroll is moving steadily, so the stage may take it over. */
  scrolling: boolean;
  /** The name that `highlight` or A to Z went to. */
  highlighted: HighlightedDonor | undefined;
  /** Whether a name is highlighted, or under a finger. */
  isLit(entry: ListEntry): boolean;
}

/** A name that can be read on the screen. */
export interface DrawnName extends ListedDonor {
  /** The same for as long as it stays in view, and unlike that of any other name in view. */
  key: string;
  box: Box;
}

export interface DrawnFrame {
  /** In reading order. They take taps, are mirrored for keyboards and screen readers, and count as impressions. */
  names: readonly DrawnName[];
  /** Other text that a screen reader should meet. A heading is read before the first name of its `list`. */
  texts?: readonly { key: string; text: string; box: Box; list?: number }[];
  /** It wants the next frame too. The view is updated anyway at each turn, and while `scrolling`. */
  moving: boolean;
  /** Something that it should show, such as a picture, is on its way. */
  loading?: boolean;
  steadyScroll?: SteadyScroll | undefined;
}

/**
 * The drawing half of a layout. The Donor List's own view handles touch, accessibility and the "no match" notice.
 * The folder parts/ has what layouts share: pages with entrances, a name with its captions, the legend, and soft edges.
 */
export interface LayoutView<Result extends Arrangement = Arrangement> {
  update(frame: LayoutFrame<Result>): DrawnFrame;
  /** The colour of a plate behind the notice, for a layout that draws a picture even when it has no names. */
  noticeFill?: string;
  /** A tap has landed on no name. An update follows. */
  onTap?(point: Point): void;
  destroy?(): void;
}

/** What a layout's view.ts exports. */
export interface LayoutViewModule {
  createView(context: LayoutViewContext<never>): LayoutView;
}
