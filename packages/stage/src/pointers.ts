import type { Visit } from '#runtime';
import type { Point } from '#widgets';
import type { Gesture, Zone } from '#widgets/views';
import { Frame } from './frame';
import { ancestorsOf } from './hit-test';

interface PointerOptions {
  element: HTMLElement;
  visit: Visit;
  signal: AbortSignal;
  /** From the window's coordinates to the drawing's. */
  locate(event: PointerEvent): Point;
  zoneAt(point: Point): Zone | undefined;
}

interface Finger {
  zone: Zone | undefined;
  gesture: Gesture | undefined;
}

/** Gives each finger, or the mouse, its own gesture, and sees that every gesture ends. */
export function listenToPointers({ element, visit, signal, locate, zoneAt }: PointerOptions): void {
  const fingers = new Map<number, Finger>();

  function within({ zone }: Finger, event: PointerEvent): Point | undefined {
    return zone && !zone.destroyed ? zone.worldTransform.applyInverse(locate(event)) : undefined;
  }

  function down(event: PointerEvent): void {
    // A screen reader's press comes as a click on the mirror, with a pointer that does not exist.
    if (event.button !== 0 || event.pointerId < 0) return;
    end(event.pointerId);
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
    const finger: Finger = { zone: zoneAt(locate(event)), gesture: undefined };
    fingers.set(event.pointerId, finger);
    visit.touch(1);
    const point = within(finger, event);
    if (!finger.zone || !point) return;
    for (const part of ancestorsOf(finger.zone)) if (part instanceof Frame) part.touched();
    finger.gesture = finger.zone.press(point);
  }

  function move(event: PointerEvent): void {
    const finger = fingers.get(event.pointerId);
    const point = finger && within(finger, event);
    if (point) finger.gesture?.move?.(point);
  }

  function end(id: number, lifted?: PointerEvent): void {
    const finger = fingers.get(id);
    if (!finger) return;
    fingers.delete(id);
    visit.touch(-1);
    finger.gesture?.end(lifted && within(finger, lifted));
  }

  const options = { signal };
  element.addEventListener('pointerdown', down, options);
  element.addEventListener('pointermove', move, options);
  element.addEventListener('pointerup', (event) => end(event.pointerId, event), options);
  element.addEventListener('pointercancel', (event) => end(event.pointerId), options);
  element.addEventListener('lostpointercapture', (event) => event.target === element && end(event.pointerId), options);
  // A touch has done its work by now: it must not also move the focus, or click the mirror beneath it.
  element.addEventListener('mousedown', (event) => event.preventDefault(), options);
  element.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), options);
  for (const event of ['keydown', 'click'])
    element.addEventListener(event, () => visit.touch(), { signal, capture: true });
}
