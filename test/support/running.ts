import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';
import { serveQuickly } from './serve';
import { standIn } from './stand-in';

// For vitest: each of these ends with the test that made it.

export async function start(...given) {
  const server = await serveQuickly(...given);
  onTestFinished(() => server.release());
  return server;
}

export async function outside(answer) {
  const server = await standIn(answer);
  onTestFinished(() => server.close());
  return server;
}

/** A socket that keeps all that it hears. Rejects if it is refused. */
export function connect(address, options = {}) {
  const socket = io(address, { transports: ['websocket'], reconnection: false, forceNew: true, ...options });
  const heard = [];
  socket.onAny((event, ...given) => heard.push([event, ...given]));
  onTestFinished(() => socket.close());
  const all = (wanted) => heard.flatMap(([event, first]) => (event === wanted ? [first] : []));
  return new Promise((resolve, reject) => {
    socket.on('connect', () => resolve(Object.assign(socket, { heard, all })));
    socket.on('connect_error', reject);
  });
}

/** Stands where a player would, and has been given its canvas. */
export async function screenOf({ url }, auth = { id: 'one' }) {
  const socket = await connect(`${url}/screen`, { auth });
  await socket.emitWithAck('time');
  return socket;
}
