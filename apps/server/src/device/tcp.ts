import { createServer, type Socket } from 'node:net';
import { MAX_MESSAGE_BYTES } from '#protocol';
import { Refusal } from '../platform/http-error';
import { listen } from '../platform/listen';
import { type Line, LineReader, parseLine, TOO_LONG } from './lines';
import { Subscriptions } from './subscriptions';
import type { Transport, TransportOptions } from './transports';

// A web page can make a browser send a request here, whose body would read as triggers.
const HTTP = /^([A-Z]+ \/\S* HTTP\/1\.\d$|Host: )/;
// Many controllers never read their answers.
const MOST_UNREAD = 1_000_000;

function converse(socket: Socket, { device, gate }: TransportOptions): void {
  const reader = new LineReader();
  const subscriptions = new Subscriptions(device, ({ screen, widget, output, variables }) => {
    try {
      // Its key may have been revoked since it subscribed.
      gate.admit(socket.remoteAddress, subscriber);
      say(`EVENT ${[widget, output, screen].map(encodeURIComponent).join(' ')} ${JSON.stringify(variables)}`);
    } catch {
      socket.destroy();
    }
  });
  let subscriber: string | undefined;
  let standing: Line['options'] = {};

  function say(line: string): void {
    if (socket.writable && socket.writableLength < MOST_UNREAD) socket.write(`${line.replace(/\p{Cc}/gu, ' ')}\r\n`);
  }

  function run({ options, name, value }: Line): string {
    const { key, screen } = { ...standing, ...options };
    gate.admit(socket.remoteAddress, key);
    const command = name.toLowerCase();
    if (command === '') standing = { key, screen };
    else if (command === '@status') return `OK ${device.screens.connected.length}`;
    else if (command === '@unsubscribe') subscriptions.clear();
    else if (command === '@subscribe') {
      const [widget, output] = value?.match(/\S+/g) ?? [];
      subscriptions.add({ widget, output, screen });
      subscriber = key;
    } else if (command.startsWith('@')) {
      throw new Refusal(400, 'no such command; there are @key=, @screen=, @status, @subscribe and @unsubscribe');
    } else {
      const { delivered, warning } = device.trigger({ name, value, screen }, socket);
      return `OK ${delivered}${warning ? ` ${warning}` : ''}`;
    }
    return 'OK';
  }

  function answer(lines: ReturnType<LineReader['read']>): void {
    socket.cork();
    for (const line of lines) {
      if (!socket.writable) break;
      try {
        if (line === TOO_LONG) say(`ERR the line is past the limit of ${MAX_MESSAGE_BYTES / 1_024} KB`);
        else if (HTTP.test(line)) socket.end('ERR this port takes lines, not HTTP\r\n');
        else say(run(parseLine(line)));
      } catch (error) {
        say(`ERR ${(error as Error).message}`);
      }
    }
    socket.uncork();
  }

  socket.on('data', (bytes: Buffer) => answer(reader.read(bytes)));
  socket.on('end', () => {
    answer(reader.end());
    socket.end();
  });
  socket.on('error', () => socket.destroy());
  socket.on('close', () => subscriptions.clear());
}

export async function serveTcp(port: number, options: TransportOptions): Promise<Transport> {
  const sockets = new Set<Socket>();
  const server = createServer(
    { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: 30_000 },
    (socket) => {
      sockets.add(socket);
      socket.on('close', () => sockets.delete(socket));
      converse(socket, options);
    },
  );
  return {
    name: 'TCP',
    place: `port ${await listen(server, options.host, port, '--tcp-port')}`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
