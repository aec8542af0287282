import { createServer, type Socket } from 'node:net';
import { MAX_MESSAGE_BYTES } from '#protocol';
import { HttpError } from '../platform/http-error';
import { listen } from '../platform/listen';
import { type Line, LineReader, parseLine, TOO_LONG } from './lines';
import { Subscriptions } from './subscriptions';
import type { Transport, TransportOptions } from './transport';

// A web page can make a browser send a request here, whose body would read as triggers.
const HTTP = /^([A-Z]+ \/\S* HTTP\/1\.\d$|Host: )/;
// Many controllers never read their answers.
const MAX_UNREAD_BYTES = 1_000_000;

function handleConnection(socket: Socket, { device, keyAuth }: TransportOptions): void {
  const reader = new LineReader();
  const subscriptions = new Subscriptions(device, ({ screen, widget, output, variables }) => {
    try {
      // Its key may have been revoked since it subscribed.
      keyAuth.authenticate(socket.remoteAddress, subscriber);
      send(`EVENT ${[widget, output, screen].map(encodeURIComponent).join(' ')} ${JSON.stringify(variables)}`);
    } catch {
      socket.destroy();
    }
  });
  let subscriber: string | undefined;
  let defaults: Line['options'] = {};

  function send(line: string): void {
    if (socket.writable && socket.writableLength < MAX_UNREAD_BYTES)
      socket.write(`${line.replace(/\p{Cc}/gu, ' ')}\r\n`);
  }

  function run({ options, name, value }: Line): string {
    const { key, screen } = { ...defaults, ...options };
    keyAuth.authenticate(socket.remoteAddress, key);
    const command = name.toLowerCase();
    if (command === '') defaults = { key, screen };
    else if (command === '@status') return `OK ${device.screens.connected.length}`;
    else if (command === '@unsubscribe') subscriptions.clear();
    else if (command === '@subscribe') {
      const [widget, output] = value?.match(/\S+/g) ?? [];
      subscriptions.add({ widget, output, screen });
      subscriber = key;
    } else if (command.startsWith('@')) {
      throw new HttpError(400, 'no such command; there are @key=, @screen=, @status, @subscribe and @unsubscribe');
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
        if (line === TOO_LONG) send(`ERR the line is past the limit of ${MAX_MESSAGE_BYTES / 1_024} KB`);
        else if (HTTP.test(line)) socket.end('ERR this port takes lines, not HTTP\r\n');
        else send(run(parseLine(line)));
      } catch (error) {
        send(`ERR ${(error as Error).message}`);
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
      handleConnection(socket, options);
    },
  );
  return {
    name: 'TCP',
    location: `port ${await listen(server, options.host, port, '--tcp-port')}`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
