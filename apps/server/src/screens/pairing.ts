import { randomInt } from 'node:crypto';
import type { Server, Socket } from 'socket.io';
import { PAIRING_NAMESPACE } from '#protocol';
import type { Cluster } from '../platform/cluster';

// None that can be taken for another across a room.
const LETTERS = 'ACDEFHJKMNPRTWXY3479';
const MAX_WAITING = 2_000;

/** The screens that show a code. A code lasts as long as its connection, and is of no use without a login. */
export class Pairing {
  /** Finds the screen that shows a code, and with a token hands it over. */
  readonly find: (message: { code: string; pass?: string }) => Promise<unknown[]>;

  constructor(io: Server, cluster: Cluster) {
    const waiting = new Map<string, Socket>();
    io.of(PAIRING_NAMESPACE)
      .use((_socket, next) =>
        next(waiting.size < MAX_WAITING ? undefined : new Error('too many screens are waiting to be paired')),
      )
      .on('connection', (socket) => {
        let code = '';
        do code = Array.from({ length: 6 }, () => LETTERS[randomInt(LETTERS.length)]).join('');
        while (waiting.has(code));
        waiting.set(
          code,
          socket.on('disconnect', () => waiting.delete(code)),
        );
        socket.emit('code', code);
      });
    this.find = cluster.createRequestAll('pairing', ({ code, pass: token }) => {
      const socket = waiting.get(code.toUpperCase().replace(/[\s-]/g, ''));
      if (token) socket?.emit('paired', token);
      return socket ? [true] : [];
    });
  }
}
