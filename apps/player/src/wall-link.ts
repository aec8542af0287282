import type { SharedGesture } from '#protocol';
import type { Visit } from '#runtime';
import type { Touch } from '#stage';
import type { ScreenSocket } from './connection';
import type { ServerTime } from './server-time';

// A screen that has lost its connection never says that its finger was lifted.
const LONGEST_TOUCH = 30_000;

/** Shares a visitor's touches and aids with the other screens of a wall. Each performs a touch as of the same moment. */
export class WallLink {
  /** This screen is part of a wall. */
  active = false;
  /** What is happening began on another screen, which tells the server of it. */
  echoing = false;
  readonly #socket: ScreenSocket;
  readonly #time: ServerTime;
  readonly #perform: (touch: Touch) => void;
  readonly #watchdogs = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(socket: ScreenSocket, time: ServerTime, visit: Visit, perform: (touch: Touch) => void) {
    this.#socket = socket;
    this.#time = time;
    this.#perform = perform;
    socket.on('gesture', (gesture) => {
      this.echoing = true;
      if ('aids' in gesture) visit.store.setState(gesture.aids);
      else this.#echo(gesture);
      this.echoing = false;
    });
    visit.store.subscribe(({ highContrast, largeText, present }, before) => {
      if (present && !this.echoing && (highContrast !== before.highContrast || largeText !== before.largeText))
        this.#share({ aids: { highContrast, largeText } });
    });
  }

  touch(touch: Touch): void {
    const time = this.#time.now();
    this.#share({ ...touch, finger: `${this.#socket.id} ${touch.finger}`, time });
    this.#time.asOf(time, () => this.#perform(touch));
  }

  #share(gesture: SharedGesture): void {
    if (this.active && this.#socket.connected) this.#socket.emit('gesture', gesture);
  }

  #echo(touch: Touch & { time: number }): void {
    clearTimeout(this.#watchdogs.get(touch.finger));
    this.#watchdogs.delete(touch.finger);
    if (touch.kind === 'down' || touch.kind === 'move')
      this.#watchdogs.set(
        touch.finger,
        setTimeout(() => this.#echo({ ...touch, kind: 'cancel', time: this.#time.now() }), LONGEST_TOUCH),
      );
    this.#time.asOf(touch.time, () => this.#perform(touch));
  }
}
