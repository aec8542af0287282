import { fromBuffer, type OscArgOutputOrArray, type OscPacketOutput } from 'osc-min';
import { decodeAddress } from '#dfi';
import type { Line } from './lines';

const PREFIX = /^\/laurel\//i;
const OPTION = /^@(key|screen)=(.*)/is;

/** A 32-bit 0.1 is 0.10000000149 to JavaScript. */
function shortestDecimal(float: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return String(rounded);
  }
  return String(Number(float.toPrecision(9)));
}

function textIn(argument: OscArgOutputOrArray | undefined): string | undefined {
  if (!argument || argument.type === 'null' || argument.type === 'bang') return undefined;
  if (argument.type === 'float') return shortestDecimal(argument.value);
  if (typeof argument.value === 'object')
    throw new Error(`a value must be a string, a number or a boolean, not ${argument.type}`);
  return String(argument.value);
}

function linesOf(packet: OscPacketOutput): Line[] {
  if (packet.oscType === 'bundle') return packet.elements.flatMap(linesOf);
  if (!PREFIX.test(packet.address)) throw new Error('an address must begin with /laurel/');
  const steps = packet.address.replace(PREFIX, '').split('/').map(decodeAddress);
  const options = steps.flatMap((step) => {
    const [, option, value] = OPTION.exec(step) ?? [];
    return option ? [[option.toLowerCase(), value?.trim() || undefined]] : [];
  });
  const name = steps.filter((step) => !OPTION.test(step)).join('/');
  return [{ options: Object.fromEntries(options), name, value: textIn(packet.args[0]) }];
}

/** Reads `/laurel/button1`, or with options `/laurel/@key=KEY/button1`. A bundle's messages run at once. */
export function oscLinesIn(datagram: Buffer): Line[] {
  let packet: OscPacketOutput;
  try {
    packet = fromBuffer(datagram);
  } catch {
    throw new Error('the packet is not OSC');
  }
  return linesOf(packet);
}
