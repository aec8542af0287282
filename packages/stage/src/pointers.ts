import type { Visit } from '#runtime';
import type { Point } from '#widgets';
import type { Gesture, Zone } from '#widgets/views';
import { Frame } from './frame';
import { ancestorsOf } from './hit-test';

/** One step of one finger, or of the mouse, at a place on the canvas. */
export interface Touch extends Point {
  finger: string;
  kind: 'down' | 'move' | 'up' | 'cancel';
}

/** Gives each finger its own gesture. */
export class Fingers {
  readonly #fingers = new Map<string, { zone: Zone | undefined; gesture?: Gesture | undefined }>();
  readonly #visit: Visit;
  readonly #zoneAt: (point: Point) => Zone | undefined;

  constructor(visit: Visit, zoneAt: (point: Point) => Zone | undefined) {
    this.#visit = visit;
    this.#zoneAt = zoneAt;
  }

  /** `point` is the touch's place in the drawing. */
  follow({ finger: id, kind }: Touch, point: Point): void {
    const within = (zone: Zone | undefined): Point | undefined =>
      zone && !zone.destroyed ? zone.worldTransform.applyInverse(point) : undefined;
    const before = this.#fingers.get(id);
    const place = within(before?.zone);
    if (kind === 'move' && place) before?.gesture?.move?.(place);
    if (kind !== 'move' && before) {
      this.#fingers.delete(id);
      this.#visit.touch(-1);
      before.gesture?.end(kind === 'up' ? place : undefined);
    }
    if (kind !== 'down') return;

    const zone = this.#zoneAt(point);
    this.#visit.touch(1);
    for (const part of zone ? ancestorsOf(zone) : []) if (part instanceof Frame) part.touched();
    this.#fingers.set(id, { zone, gesture: zone?.press(within(zone) as Point) });
  }
}

interface PointerOptions {
  element: HTMLElement;
  visit: Visit;
  signal: AbortSignal;
  /** From the window's coordinates to the canvas's. */
  locate(event: PointerEvent): Point;
  touch(touch: Touch): void;
}

/** Turns an element's pointer events into touches, and sees that every one ends. */
export function listenToPointers({ element, visit, signal, locate, touch }: PointerOptions): void {
  const down = new Set<number>();

  function pass(kind: Touch['kind'], event: PointerEvent): void {
    const { pointerId: id } = event;
    // A screen reader's press comes as a click on the mirror, with a pointer that does not exist.
    if (kind === 'down' ? event.button !== 0 || id < 0 : !down.has(id)) return;
    if (kind === 'down' && event.isTrusted) element.setPointerCapture(id);
    if (kind === 'down') down.add(id);
    else if (kind !== 'move') down.delete(id);
    touch({ finger: String(id), kind, ...locate(event) });
  }

  const options = { signal };
  for (const kind of ['down', 'move', 'up', 'cancel'] as const)
    element.addEventListener(`pointer${kind}`, (event) => pass(kind, event), options);
  element.addEventListener('lostpointercapture', (event) => event.target === element && pass('cancel', event), options);
  // A touch has done its work by now: it must not also move the focus, or click the mirror beneath it.
  element.addEventListener('mousedown', (event) => event.preventDefault(), options);
  element.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), options);
  for (const event of ['keydown', 'click'])
    element.addEventListener(event, () => visit.touch(), { signal, capture: true });
}
