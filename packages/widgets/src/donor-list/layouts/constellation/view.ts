import { Container } from 'pixi.js';
import { boxOf, clamp, type Point } from '../../../widget-api';
import { captionsOf } from '../../captions';
import type { IdentifiedDonor, ListEntry } from '../../entry';
import type { LayoutFrame, LayoutView, LayoutViewContext } from '../../layout-view';
import { Pages } from '../../parts';
import type { ConstellationArrangement } from './arrange';
import { Artwork } from './artwork';
import { Callout, type CalloutItem, measurePlaque } from './callout';
import { DESCENT_MS, RIPPLE_MS, Ripple } from './effects';
import { figureFor } from './figures';
import type { Figure } from './figures/figure';
import { paletteOf, withAlpha } from './figures/palette';
import { Footer } from './footer';
import type { Geometry } from './geometry';
import type { ConstellationProps } from './manifest';
import { Picture } from './picture';
import { ARRIVAL_MS, hasPlace } from './places';
import { placePlaques } from './plaque-placement';

const NAMES_NEAR_TOUCH = 6;
const MIN_TOUCH_SECONDS = 4;
const ARRIVAL_FADE_MS = 500;

type Frame = LayoutFrame<ConstellationArrangement>;

/** A callout, with when its donor arrived if they just have, and whether that is the only reason to show it. */
type PlacedCallout = Omit<CalloutItem, 'isStrong' | 'alpha'> & { arrivedAt: number; optional: boolean };

export function createView(context: LayoutViewContext<ConstellationProps>): LayoutView<ConstellationArrangement> {
  const { props, root, surface, redraw } = context;
  const captions = captionsOf(props);
  // A name that rose would leave its mark behind.
  const entrance = props.entrance === 'rise' ? 'sequence' : props.entrance;
  const pages = new Pages<CalloutItem>(
    { ...context, props: { ...props, entrance } },
    () => new Callout(context, captions),
  );
  const scene = root.addChild(new Container());
  const ripple = scene.addChild(new Ripple(surface));
  scene.addChild(pages);
  const footer = root.addChild(new Footer(context, captions));
  let picture: Picture | undefined;
  let isStarted = false;
  let touch: { point: Point; until?: number; turn?: number } | undefined;
  let lit: { name: string | undefined; since: number } = { name: undefined, since: -Infinity };
  let placed: { inputs: unknown[]; arrangement: ConstellationArrangement; callouts: PlacedCallout[] } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function start({ picture: box, ranks }: Geometry): void {
    isStarted = true;
    scene.position.set(box.x, box.y);
    const palette = paletteOf({ text: props.color, accent: props.accentColor, ground: props.groundColor });
    const show = (figure: Figure): void => {
      if (!scene.destroyed)
        picture = scene.addChildAt(new Picture(surface, box, new Artwork(figure, box, palette, ranks)), 0);
    };
    const figure = figureFor(context, box);
    if (figure instanceof Promise) figure.then(show).then(redraw);
    else show(figure);
  }

  /** A touch lasts as long as the list rests after it, unless something else moves the list. */
  function followTouch({ now, arrangement, position, highlighted }: Frame): void {
    const name = highlighted?.entry.name;
    const isNewHighlight = name !== lit.name && name !== undefined;
    if (name !== lit.name) lit = { name, since: now };
    if (!touch) return;
    const turn = arrangement.timeline.turnAt(position);
    touch.until ??= now + Math.max(props.pauseSeconds, MIN_TOUCH_SECONDS) * 1_000;
    touch.turn ??= turn;
    if (now >= touch.until || turn !== touch.turn || isNewHighlight || arrangement.timeline.lapLength < 2)
      touch = undefined;
  }

  /** Places the names of the turn, or those near a touch, and any newcomers. Undefined while a font is on its way. */
  function placeCallouts(
    { arrangement, position }: Frame,
    { artwork, arriving }: Picture,
  ): PlacedCallout[] | undefined {
    const { geometry, donors } = arrangement;
    const { fontSize, cell, gap, namesAtOnce } = geometry;
    const point = touch && { x: touch.point.x - scene.x, y: touch.point.y - scene.y };
    const near = point ? artwork.nearest(donors.all(), point, Math.min(NAMES_NEAR_TOUCH, namesAtOnce)) : [];
    const named: IdentifiedDonor[] = near.length > 0 ? near : arrangement.visibleAt(position).names;
    const others = arriving.map(({ donor }) => donor).filter((donor) => !named.includes(donor));
    const requests = [...named, ...others].flatMap((donor, index) => {
      const size = measurePlaque(context, captions, donor.entry, geometry);
      return size ? { ...size, donor, anchor: artwork.anchorOf(donor), optional: index >= named.length } : [];
    });
    if (requests.length < named.length + others.length) return undefined;
    const boxes = placePlaques(requests, { frame: boxOf(geometry.picture), cell, gap });
    return requests.flatMap(({ donor, anchor, optional }, index) => {
      const box = boxes[index];
      const arrivedAt = arriving.find((arrival) => arrival.donor === donor)?.at ?? -Infinity;
      return box ? { ...donor, key: donor.id, box, anchor, artwork, fontSize, optional, arrivedAt } : [];
    });
  }

  function itemAt(callout: PlacedCallout, now: number, highlighted: ListEntry | undefined): CalloutItem {
    const elapsed = now - callout.arrivedAt;
    const fade = (ms: number): number => (surface.reducedMotion ? Number(ms > 0) : clamp(ms / ARRIVAL_FADE_MS, 0, 1));
    const fadeIn = surface.reducedMotion && !callout.optional ? 1 : fade(elapsed - DESCENT_MS + ARRIVAL_FADE_MS / 2);
    return {
      ...callout,
      isStrong: callout.entry === highlighted || (elapsed >= 0 && elapsed < ARRIVAL_MS),
      alpha: Math.min(fadeIn, callout.optional ? fade(ARRIVAL_MS - elapsed) : 1),
    };
  }

  /** Nothing is drawn until the next of these times. */
  function wakeAt(times: number[], now: number): void {
    clearTimeout(timer);
    const next = Math.min(...times.filter((time) => time > now));
    if (next < Infinity) timer = setTimeout(redraw, next - now + 1);
  }

  return {
    noticeFill: withAlpha(props.groundColor, 1),
    update(frame) {
      const { now, arrangement, position, highlighted } = frame;
      if (!isStarted) start(arrangement.geometry);
      const [first] = arrangement.donors.unfiltered.all();
      if (!picture || (first && !hasPlace(first.entry))) return { names: [], moving: false, loading: true };
      followTouch(frame);
      const pictureMoves = picture.show(arrangement, Boolean(highlighted?.dimsOthers) && !touch, now);

      const inputs = [arrangement, arrangement.timeline.turnAt(position), touch];
      if (!placed || inputs.some((input, index) => input !== placed?.inputs[index])) {
        const callouts = placeCallouts(frame, picture);
        // To the pages, the names near a touch are another arrangement of the same turn.
        const shownAs = touch ? { ...arrangement } : arrangement;
        // Only names that are still public may stay up while the next wait for their font.
        placed = callouts ? { inputs, callouts, arrangement: shownAs } : { inputs: [], callouts: [], arrangement };
      }
      const items = placed.callouts.map((callout) => itemAt(callout, now, highlighted?.entry));
      // The picture recedes round a highlight, but a plaque that did so could not be read against it.
      const pagesMove = pages.show({ ...frame, arrangement: placed.arrangement, highlighted: undefined }, items);

      const anchor = items.find(({ entry }) => entry === highlighted?.entry)?.anchor;
      ripple.visible = anchor !== undefined && !surface.reducedMotion && now - lit.since < RIPPLE_MS;
      if (anchor && ripple.visible) ripple.show(picture.artwork, anchor, now - lit.since);
      const arrivals = picture.arriving.flatMap(({ at }) => [
        at,
        at + DESCENT_MS,
        at + ARRIVAL_MS - ARRIVAL_FADE_MS + 1,
        at + ARRIVAL_MS,
      ]);
      wakeAt([touch?.until ?? Infinity, ...arrivals], now);
      return {
        names: items
          .filter(({ alpha }) => alpha > 0)
          .map(({ entry, list, key, box }) => ({
            entry,
            list,
            key,
            box: { ...box, x: box.x + scene.x, y: box.y + scene.y },
          })),
        texts: footer.show(arrangement, picture.artwork),
        moving: pictureMoves || pagesMove || ripple.visible || items.some(({ alpha }) => alpha > 0 && alpha < 1),
        loading: placed.inputs.length === 0,
      };
    },
    onTap(point) {
      touch = { point };
    },
    destroy: () => clearTimeout(timer),
  };
}
