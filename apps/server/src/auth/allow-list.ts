import { BlockList, isIP } from 'node:net';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** Makes the test for being among `192.168.1.20, 10.0.4.0/24`. */
export function parseAllowList(text: string): (address: string | undefined) => boolean {
  const list = new BlockList();
  for (const entry of text.match(/[^\s,]+/g) ?? []) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const longest = familyOf(address) === 'ipv6' ? 128 : 32;
    if (!isIP(address) || Number(bits) > longest) {
      throw new Error(
        `--allow: "${entry}" is neither an address such as 192.168.1.20 nor a range such as 10.0.4.0/24.`,
      );
    }
    list.addSubnet(address, Number(bits ?? longest), familyOf(address));
  }
  return (address = '') => isIP(address) !== 0 && list.check(address, familyOf(address));
}
