import { createSocket } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { listenFailure } from '../platform/listen';
import { type Line, LineReader, parseLine, TOO_LONG } from './lines';
import type { Transport, TransportOptions } from './transports';

// A web page can make a browser send STUN packets here, with text of its choosing inside.
const isStun = (bytes: Buffer): boolean => bytes.toString('hex', 4, 8) === '2112a442';

export function linesIn(datagram: Buffer): Line[] {
  const reader = new LineReader();
  return [...reader.read(datagram), ...reader.end()].flatMap((line) => (line === TOO_LONG ? [] : parseLine(line)));
}

/** Serves a transport over UDP. It has no answers, so what goes wrong is told to staff. */
export async function serveDatagrams(
  name: 'UDP' | 'OSC',
  port: number,
  parse: (datagram: Buffer) => Line[],
  { device, gate, host, log }: TransportOptions,
): Promise<Transport> {
  const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', recvBufferSize: 2 ** 20 });

  socket.on('message', (datagram, sender) => {
    const tell = (message: string): void => log.warnOnce(`${name} from ${sender.address}: ${message}`);
    let standing: Line['options'] = {};
    try {
      for (const { options, ...trigger } of isStun(datagram) ? [] : parse(datagram)) {
        const { key, screen } = { ...standing, ...options };
        gate.admit(sender.address, key);
        if (!trigger.name) standing = { key, screen };
        const answer = trigger.name
          ? device.trigger({ ...trigger, screen }, `${sender.address} ${sender.port}`)
          : undefined;
        if (answer?.warning) tell(answer.warning);
      }
    } catch (error) {
      tell((error as Error).message);
    }
  });

  await new Promise<void>((resolve, reject) => {
    socket.on('error', (error) => reject(listenFailure(error, host, port, `--${name.toLowerCase()}-port`)));
    socket.bind(port, host, resolve);
  }).catch((error: Error) => {
    socket.close();
    throw error;
  });
  return { name, place: `port ${socket.address().port}`, close: () => void socket.close() };
}
