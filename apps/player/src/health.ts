import type { Health } from '#protocol';
import type { Stage } from '#stage';

import type { ScreenSocket } from './connection';

/** Filled in by the build. */
declare const LAUREL_VERSION: string;

const INTERVAL = 10_000;
const MOST_ERRORS = 10;
const SCREENSHOT_SIDE = 640;

interface HealthOptions {
  socket: ScreenSocket;
  stage(): Stage | undefined;
  now(): number;
  facts(): Pick<Health, 'canvas' | 'offline'>;
}

function smallPicture(stage: Stage): string {
  const whole = stage.snapshot();
  const scale = Math.min(1, SCREENSHOT_SIDE / Math.max(whole.width, whole.height));
  const small = Object.assign(document.createElement('canvas'), {
    width: whole.width * scale,
    height: whole.height * scale,
  });
  Object.assign(small.getContext('2d') as CanvasRenderingContext2D, { imageSmoothingQuality: 'high' }).drawImage(
    whole,
    0,
    0,
    small.width,
    small.height,
  );
  return small.toDataURL('image/jpeg', 0.8).replace(/^[^,]*,/, '');
}

/** Tells the server how the screen is doing. Returns a function that notes an error. */
export function reportHealth({ socket, stage, now, facts }: HealthOptions): (message: string) => void {
  let errors: Health['errors'] = [];
  let last = { frames: 0, at: performance.now(), rate: 0, told: '', toldAt: 0 };

  function note(text: string): void {
    const message = text.slice(0, 500);
    errors = [{ at: now(), message }, ...errors.filter((error) => error.message !== message)].slice(0, MOST_ERRORS);
  }

  function report(): void {
    const [frames, at] = [stage()?.frames ?? 0, performance.now()];
    if (at - last.at >= INTERVAL / 2)
      last = { ...last, frames, at, rate: Math.round(((frames - last.frames) * 1_000) / (at - last.at)) };
    const told = JSON.stringify([facts(), socket.id]);
    if (!socket.connected || (told === last.told && at - last.toldAt < INTERVAL)) return;
    Object.assign(last, { told, toldAt: at });
    socket.emit('health', {
      ...facts(),
      version: LAUREL_VERSION,
      errors,
      framesASecond: last.rate,
      size: [innerWidth, innerHeight].map((side) => Math.round(side * devicePixelRatio)).join(' × '),
      timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    });
  }

  setInterval(report, 1_000);
  addEventListener('error', ({ message }) => note(message));
  addEventListener('unhandledrejection', ({ reason }) => note(String(reason)));
  socket.on('screenshot', (answer) => {
    const drawn = stage();
    answer(drawn?.drawn ? smallPicture(drawn) : null);
  });
  return note;
}
