import { addressesIn, type Canvas, type NamedAddress, wiresIn } from '#canvas';
import { canFillTo, LOCAL_API } from '#dfi';

const MAX_ADDRESS_LENGTH = 2_048;

/**
 * Whether a canvas can name an address: as written, or filled with values that a public donor or a trigger has supplied.
 * Screens get nothing else, so an anonymous donor's photo stays on the server, and the server is no open proxy.
 */
export function isAllowedAddress(
  canvas: Canvas,
  kinds: readonly NamedAddress['of'][],
  address: string,
  supplied: (key: string, value: string) => boolean,
): boolean {
  if (address.length > MAX_ADDRESS_LENGTH) return false;
  const extras = wiresIn(canvas).flatMap(({ from, extra }) => (from === LOCAL_API && extra ? extra : []));
  const takes = (key: string, value: string): boolean =>
    supplied(key, value) || (key === LOCAL_API && extras.some((extra) => extra === value));
  return addressesIn(canvas).some(
    ({ text, variables, of }) => kinds.includes(of) && (variables ? canFillTo(text, address, takes) : text === address),
  );
}
