import { posix } from 'node:path';
import { addressesIn, type Canvas } from '#canvas';
import { canFillTo, fillAddress, lookupIn, noVariables, placeholdersIn, type Variables } from '#dfi';
import { pathInFolder } from '#protocol';
import { inSlices } from '../../platform/in-slices';
import type { StoredCanvasResources } from '../../playback/canvas-resources';

/** Makes the test for a file that screens could be shown. `values` are the public donors' variables. */
export async function shownFiles(
  canvas: Canvas,
  { folder }: StoredCanvasResources,
  values: Variables[],
  donorKeys: string[],
): Promise<(path: string) => boolean> {
  const addresses = addressesIn(canvas);
  const named = new Set<string | undefined>();
  const add = (address: string): unknown =>
    named.add(folder.pathOf(address) ?? folder.pathOf(address.replace(/[?#].*/s, '')));
  for (const { text, variables } of addresses) {
    const varies = variables && placeholdersIn(text).length > 0;
    add(varies ? fillAddress(text, noVariables) : text);
    for await (const slice of inSlices(varies ? values : []))
      for (const own of slice) add(fillAddress(text, lookupIn(own)));
  }
  const apps = addresses.flatMap(({ of, text }) =>
    of === 'app' && /\.html?([?#]|$)/i.test(text) ? posix.dirname(pathInFolder(text) ?? '') : [],
  );
  const fills = (path: string, byDonor: boolean): boolean =>
    addresses.some(({ text, variables }) =>
      [path, encodeURI(path)].some(
        (spelling) => variables && canFillTo(text, spelling, (key) => donorKeys.includes(key) === byDonor),
      ),
    );
  const inApp = (path: string): boolean =>
    apps.some((home) => (home === '.' ? /\.(css|m?js|wasm)$/i.test(path) : path.startsWith(`${home}/`)));
  // A trigger can name any file that fits, but one that a donor's column could name may be an anonymous donor's photo.
  return (path) => named.has(path) || ((inApp(path) || fills(path, false)) && !fills(path, true));
}
