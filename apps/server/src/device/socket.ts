import type { Server } from 'socket.io';
import { DEVICE_NAMESPACE } from '#protocol';
import type { Gate } from '../access/gate';
import type { Device } from './device';

export function serveDeviceSockets(io: Server, gate: Gate, device: Device): void {
  const namespace = io.of(DEVICE_NAMESPACE);
  namespace.use((socket, next) => next(gate.refusal(socket.request, 'controller', socket.handshake.auth.key)));
  namespace.on('connection', (socket) => {
    socket.on('trigger', (...given: unknown[]) => {
      const acknowledge = typeof given.at(-1) === 'function' ? (given.pop() as (answer: object) => void) : () => {};
      try {
        acknowledge(device.trigger(given[0]));
      } catch (error) {
        acknowledge({ error: (error as Error).message });
      }
    });
  });
}
