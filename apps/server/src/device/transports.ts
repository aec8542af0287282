import type { Gate } from '../auth/api-key-auth';
import type { Log } from '../platform/log';
import { linesIn, serveDatagrams } from './datagrams';
import type { Device } from './device-service';
import { joinBroker } from './mqtt';
import { oscLinesIn } from './osc';
import { serveTcp } from './tcp';

/** Each is off until it is given. */
export interface TransportSettings {
  tcpPort?: number | undefined;
  udpPort?: number | undefined;
  oscPort?: number | undefined;
  mqtt?: string | undefined;
  mqttTopic?: string | undefined;
}

export interface TransportOptions {
  device: Device;
  gate: Gate;
  host: string;
  log: Log;
}

export interface Transport {
  name: string;
  /** Where a controller finds it. */
  place: string;
  close(): void;
}

/** Yields each as it opens, so that the caller can close them if a later one fails. */
export async function* openTransports(
  settings: TransportSettings,
  options: TransportOptions,
): AsyncGenerator<Transport> {
  const { tcpPort, udpPort, oscPort, mqtt, mqttTopic = 'laurel' } = settings;
  if (tcpPort !== undefined) yield serveTcp(tcpPort, options);
  if (udpPort !== undefined) yield serveDatagrams('UDP', udpPort, linesIn, options);
  if (oscPort !== undefined) yield serveDatagrams('OSC', oscPort, oscLinesIn, options);
  if (mqtt) yield joinBroker(mqtt, mqttTopic, options);
}
