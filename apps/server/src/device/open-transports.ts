import { linesIn, serveDatagrams } from './datagrams';
import { joinBroker } from './mqtt';
import { oscLinesIn } from './osc';
import { serveTcp } from './tcp';
import type { Transport, TransportOptions } from './transport';

/** Each is off until it is given. */
export interface TransportSettings {
  tcpPort?: number | undefined;
  udpPort?: number | undefined;
  oscPort?: number | undefined;
  mqtt?: string | undefined;
  mqttTopic?: string | undefined;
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
