import { io, type Socket } from 'socket.io-client';
import {
  PAIRING_NAMESPACE,
  PASS_COOKIE,
  RECONNECTION,
  SCREEN_NAMESPACE,
  type ScreenToServer,
  type ServerToScreen,
} from '#protocol';
import { showCard } from './card';
import type { Settings } from './settings';

export type ScreenSocket = Socket<ServerToScreen, ScreenToServer>;

const REFUSED_RETRY = 3_000;
const COOKIE_SECONDS = 400 * 86_400;

const options = { transports: ['websocket', 'polling'], tryAllTransports: true, forceNew: true, ...RECONNECTION };

/** Connects for ever, and shows a pairing code while the server refuses. `erase` must leave nothing of the wall. */
export function connect({ hello, key, home }: Settings, erase: () => Promise<boolean>): ScreenSocket {
  const passName = `${home} pass`;
  // Cookies ignore ports, and one browser may be several screens.
  const cookie = (value: string, seconds: number): void => {
    // biome-ignore lint/suspicious/noDocumentCookie: the newer interface needs HTTPS
    document.cookie = `${PASS_COOKIE}-${location.port}-${home.replace(/\W/g, '_')}=${encodeURIComponent(value)}; path=/; max-age=${seconds}; samesite=lax`;
  };
  const socket: ScreenSocket = io(SCREEN_NAMESPACE, {
    ...options,
    auth(give) {
      const pass = localStorage.getItem(passName) ?? undefined;
      if (pass ?? key) cookie(pass ?? key ?? '', COOKIE_SECONDS);
      give({ ...hello, key, pass });
    },
  });
  let pairing: Socket | undefined;

  function takePass(pass: string): void {
    localStorage.setItem(passName, pass);
    socket.disconnect().connect();
  }

  async function refused(): Promise<void> {
    const hadPass = localStorage.getItem(passName) !== null;
    if ((await erase()) || hadPass) {
      localStorage.removeItem(passName);
      cookie('', 0);
      return location.reload();
    }
    const advice = `${key ? 'The key in the address is wrong. ' : ''}In Laurel's editor, open Screens, choose Pair a screen, and enter this code.`;
    pairing = io(PAIRING_NAMESPACE, options)
      .on('code', (code: string) =>
        showCard({ title: 'Pair this screen', large: code.replace(/.../, '$& '), text: advice }),
      )
      .on('paired', takePass);
  }

  socket.on('paired', takePass);
  socket.on('connect', () => {
    if (pairing) showCard(undefined);
    pairing?.close();
    pairing = undefined;
  });
  socket.on(
    'connect_error',
    (error: Error & { data?: { status?: number } }) => error.data?.status === 401 && !pairing && refused(),
  );
  // socket.io gives up after a refusal, and nobody stands beside a wall to reload it.
  for (const event of ['connect_error', 'disconnect'] as const)
    socket.on(event, () => socket.active || setTimeout(() => socket.active || socket.connect(), REFUSED_RETRY));
  return socket;
}
