import { type Alarm, type Clock, createAlarm } from '#dfi';
import { NOT_ARRANGED } from './arranger';
import type { HighlightedDonor, ListedDonor } from './entry';
import type { Arrangement } from './layout';
import { Motion } from './motion';
import {
  donorUnder,
  equivalentPosition,
  handoverOf,
  positionAfterPageStep,
  positionOfDonor,
  spanInView,
} from './navigation';
import { type LapSpan, ROUNDING } from './timeline';

export interface Move {
  /** The span of the list that was current, and of the one that now is. Either is undefined where there are no names. */
  before: LapSpan | undefined;
  after: LapSpan | undefined;
  /** It went there directly, and not onward through what lies between. */
  jumped: boolean;
}

interface PlayheadOptions {
  clock: Clock;
  start: number;
  pauseSeconds: number;
  /** Called whenever anything about it may have changed. */
  onMove(move: Move): void;
}

/** Where a Donor List is in its arrangement, and every way to move it. It wakes by itself at each turn. */
export class Playhead {
  readonly motion: Motion;
  arrangement = NOT_ARRANGED;
  highlighted: HighlightedDonor | undefined;
  readonly #options: PlayheadOptions;
  readonly #alarm: Alarm;
  #span: LapSpan | undefined;
  /** Where it was before a filter; undefined for the shared path. */
  #unfilteredPosition: number | undefined;
  /** Only a highlight has taken it off the shared path. */
  #rejoinsAfterHighlight = false;

  constructor(options: PlayheadOptions) {
    this.#options = options;
    this.motion = new Motion(options.start, 0);
    this.#alarm = createAlarm(options.clock, () => {
      if (this.#rejoinsAfterHighlight) this.rejoin(this.arrangement);
      else this.#settle({ jumped: false });
    });
  }

  get position(): number {
    return this.motion.positionAt(this.#now);
  }

  /** The index of the current list, or of the last one that had names to show. */
  get list(): number {
    return (this.#spanNow() ?? this.#span)?.list ?? 0;
  }

  stepPage(step: 1 | -1): void {
    this.#moveTo(positionAfterPageStep(this.arrangement, this.position, step), this.#resumeTime);
    this.#settle({ jumped: false });
  }

  stepList(step: 1 | -1): void {
    const span = this.#spanNow();
    const target = span && this.arrangement.timeline.neighbourOf(span, step);
    this.#moveTo(target?.from ?? this.position, this.#resumeTime);
    this.#settle({ jumped: false, target });
  }

  /** Returns whether the list has names to show. */
  showList(list: number): boolean {
    const target = this.arrangement.timeline.spanOf(list);
    if (!target) return false;
    this.#moveTo(target.from, this.#now);
    this.#settle({ jumped: true, target });
    return true;
  }

  showLetter(letter: string): void {
    const donor = donorUnder(this.arrangement, this.list, letter);
    if (!donor) return;
    this.#moveTo(positionOfDonor(this.arrangement, donor, 0), this.#resumeTimeAfterJump);
    this.#settle({ jumped: true, highlighted: { ...donor, dimsOthers: false } });
  }

  /** With undefined, it puts the light out. It rests there until `holdUntil`, or else for its usual pause. */
  highlight(donor: ListedDonor | undefined, holdUntil?: number, isVisit = false): void {
    if (!donor) {
      if (this.#rejoinsAfterHighlight) this.rejoin(this.arrangement);
      else this.#settle({ jumped: true });
      return;
    }
    // Pages return to those that the other screens show. A scroll does that only after a visit, when it glides.
    const rejoins =
      isVisit ||
      (!this.arrangement.scroll && this.motion.rate > 0 && (this.motion.isShared || this.#rejoinsAfterHighlight));
    const rowsAbove = Math.max(0, Math.ceil((this.arrangement.scroll?.rowsInView ?? 0) / 2) - 1);
    this.#moveTo(positionOfDonor(this.arrangement, donor, rowsAbove), holdUntil ?? this.#pauseEnd);
    this.#rejoinsAfterHighlight = rejoins;
    this.#settle({ jumped: true, highlighted: { ...donor, dimsOthers: true, isVisit } });
  }

  /** Keeps it still at a position until `pause` is called. */
  hold(position = this.position): void {
    this.#moveTo(position, Infinity);
    this.#settle({ jumped: false, highlighted: this.highlighted });
  }

  pause(): void {
    this.#moveTo(this.position, this.#pauseEnd);
    this.#settle({ jumped: false, highlighted: this.highlighted });
  }

  /** Takes an arrangement of changed donors, and keeps the same names in view. `shift` is the data provider's. */
  replace(next: Arrangement, shift: number): void {
    const { highlighted, motion } = this;
    motion.shift = shift;
    if (!motion.isShared) motion.moveTo(equivalentPosition(this.arrangement, this.position, next), this.#resumeTime);
    this.#take(next);
    const entry =
      highlighted && next.donors.entriesIn(highlighted.list).find(({ name }) => name === highlighted.entry.name);
    const stillLit = entry && { ...highlighted, entry };
    if (stillLit && !next.visibleAt(this.position).names.some((name) => name.entry === entry))
      motion.moveTo(positionOfDonor(next, stillLit, 0), this.#resumeTime);
    this.#settle({ jumped: true, highlighted: stillLit });
  }

  /** Takes an arrangement of the same donors in other sizes, and rests a while on the names that were in view. */
  resize(next: Arrangement): void {
    this.#moveTo(equivalentPosition(this.arrangement, this.position, next), this.#pauseEnd);
    this.#take(next);
    this.#settle({ jumped: true });
  }

  /** Goes to the first matches of a filter. `isFirst` says that there was none before it. */
  enterFilter(next: Arrangement, isFirst: boolean): void {
    if (isFirst)
      this.#unfilteredPosition = this.motion.isShared || this.#rejoinsAfterHighlight ? undefined : this.position;
    const from = next.mixesLists ? 0 : (next.timeline.spanOf(this.list)?.from ?? 0);
    this.#take(next);
    this.#moveTo(from, this.#resumeTimeAfterJump);
    this.#settle({ jumped: true, target: next.timeline.spanAt(from) });
  }

  /** Goes back to where it was before the filter. */
  leaveFilter(next: Arrangement): void {
    if (this.#unfilteredPosition === undefined) this.motion.rejoinShared();
    else this.#moveTo(this.#unfilteredPosition, this.#now);
    this.#take(next);
    this.#settle({ jumped: true });
  }

  /** Goes back to the path that all screens share. */
  rejoin(next: Arrangement): void {
    this.#rejoinsAfterHighlight = false;
    this.motion.rejoinShared();
    this.#take(next);
    this.#settle({ jumped: true });
  }

  stop(): void {
    this.#alarm.clear();
  }

  get #now(): number {
    return this.#options.clock.now();
  }

  get #pauseEnd(): number {
    return this.#now + this.#options.pauseSeconds * 1_000;
  }

  /** A move leaves a pause as it is. */
  get #resumeTime(): number {
    return Math.max(this.#now, this.motion.pausedUntil);
  }

  /** A scroll would carry off at once what it was asked to show. */
  get #resumeTimeAfterJump(): number {
    return this.arrangement.scroll ? this.#pauseEnd : this.#now;
  }

  #moveTo(position: number, resumeAt: number): void {
    this.#rejoinsAfterHighlight = false;
    this.motion.moveTo(position, resumeAt);
  }

  #take(arrangement: Arrangement): void {
    this.arrangement = arrangement;
    this.motion.rate = arrangement.rate;
  }

  /** Of the lists that share a turn, the one that somebody went to stays current for the rest of its lap. */
  #spanNow(preferred = this.motion.isShared ? undefined : this.#span): LapSpan | undefined {
    const span = spanInView(this.arrangement, this.position, preferred?.list);
    return span?.lap === preferred?.lap ? span : spanInView(this.arrangement, this.position);
  }

  /** Notes the current list, sets the alarm for the next change, and tells of the move. */
  #settle({
    jumped,
    highlighted,
    target,
  }: {
    jumped: boolean;
    highlighted?: HighlightedDonor | undefined;
    target?: LapSpan | undefined;
  }): void {
    const { arrangement, motion, position } = this;
    const { scroll, timeline } = arrangement;
    const before = this.#span;
    const after = this.#spanNow(highlighted ? timeline.spanAt(position, highlighted.list) : target);
    this.#span = after ?? before;
    this.highlighted = highlighted;
    const next = scroll && after ? handoverOf(after, scroll.rowsInView) : Math.floor(position + ROUNDING) + 1;
    // The end of a pause wakes a scroll, and ends a highlight.
    const wakes = motion.pausedUntil > this.#now && (scroll || highlighted?.dimsOthers || this.#rejoinsAfterHighlight);
    this.#alarm.set(after ? Math.min(motion.timeOf(next), wakes ? motion.pausedUntil : Infinity) : Infinity);
    this.#options.onMove({ before, after, jumped });
  }
}
