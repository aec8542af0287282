import { addressesIn } from '#canvas';
import { fillAddress, isWebAddress, lookupIn, noVariables, placeholdersIn } from '#dfi';
import { type Kit, mediaPath, questionPath } from '#protocol';
import type { Wall } from '../playback/canvas-session';

type Needs = Pick<Kit, 'needs' | 'extras'>;

const known = new WeakMap<Wall, Needs & { revision: number }>();

/** The addresses that a screen keeps for one canvas. */
export function needsOf(id: string, wall: Wall | undefined): Needs {
  if (!wall) return { needs: [], extras: [] };
  const before = known.get(wall);
  if (before?.revision === wall.revision) return before;

  const pictures = new Set<string>();
  for (const { text, variables, of } of addressesIn(wall.canvas)) {
    if (of === 'feed' || of === 'app') continue;
    pictures.add(variables ? fillAddress(text, noVariables) : text);
    const keys = variables ? placeholdersIn(text).map(({ key }) => key) : [];
    for (const [, supplier] of keys.length > 0 ? wall.suppliers : []) {
      for (const values of supplier.variables?.() ?? [])
        if (keys.some((key) => values[key])) pictures.add(fillAddress(text, lookupIn(values)));
    }
  }
  const needs = [
    ...wall.suppliers.flatMap(
      ([widget, supplier]) => supplier.lastingQuestions?.().map((question) => questionPath(widget, question, id)) ?? [],
    ),
    ...Object.entries(wall.media).map(([src, version]) => mediaPath(src, version, id)),
  ];
  const extras = [...pictures].flatMap((src) =>
    !Object.hasOwn(wall.media, src) && (isWebAddress(src) || wall.folder.locate(src).state === 'found')
      ? mediaPath(src, '', id)
      : [],
  );
  known.set(wall, { needs, extras, revision: wall.revision });
  return { needs, extras };
}
