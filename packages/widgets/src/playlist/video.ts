import type { Picture } from '../widget-api';

const STALL_TIMEOUT_MS = 3_000;

export function isVideo(src: string): boolean {
  return /\.(mp4|m4v|mov|webm|ogv)([?#]|$)/i.test(src);
}

interface VideoOptions {
  sound: boolean;
  /** There is a new frame to draw. */
  frame(): void;
  fail(reason: string): void;
}

/** A video element that is never in the page: its frames are drawn like any picture. */
export class Video {
  readonly picture: Promise<Picture>;
  readonly #element = document.createElement('video');
  readonly #options: VideoOptions;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #nextFrame = 0;

  constructor(url: string, options: VideoOptions) {
    const element = this.#element;
    this.#options = options;
    Object.assign(element, { muted: !options.sound, loop: true, playsInline: true, preload: 'auto', src: url });
    element.onerror = () => options.fail('is missing, or is no video that this browser plays');
    this.picture = new Promise((resolve) => {
      element.onloadeddata = () =>
        resolve({ width: element.videoWidth, height: element.videoHeight, animated: true, frameAt: () => element });
    });
  }

  play(elapsedMs: number): void {
    const element = this.#element;
    // A screen that joins in mid-turn joins in mid-video.
    const time = elapsedMs > 1_000 && Number.isFinite(element.duration) ? (elapsedMs / 1_000) % element.duration : 0;
    if (time !== element.currentTime) element.currentTime = time;
    this.#watch();
    element
      .play()
      .catch((error: Error) => {
        // A browser refuses sound until someone has touched the page, but it allows a silent video.
        if (element.muted || error.name !== 'NotAllowedError') throw error;
        element.muted = true;
        return element.play();
      })
      .catch((error: Error) => error.name === 'AbortError' || this.#options.fail('was not allowed to play'));
  }

  pause(): void {
    this.#unwatch();
    this.#element.pause();
  }

  close(): void {
    this.pause();
    this.#element.onerror = null;
    this.#element.removeAttribute('src');
    this.#element.load();
  }

  #watch(): void {
    this.#unwatch();
    this.#watchdog = setTimeout(() => this.#options.fail('has stalled'), STALL_TIMEOUT_MS);
    this.#nextFrame = this.#element.requestVideoFrameCallback(() => {
      this.#options.frame();
      this.#watch();
    });
  }

  #unwatch(): void {
    clearTimeout(this.#watchdog);
    this.#element.cancelVideoFrameCallback(this.#nextFrame);
  }
}
