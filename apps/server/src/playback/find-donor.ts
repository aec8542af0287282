import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { closest } from 'fastest-levenshtein';
import { fold, indexNames, type NameIndex, searchNames } from '#donors';
import type { NameChunk } from '#widgets';
import { HttpError } from '../platform/http-error';
import { memoize } from '../platform/memoize';
import type { CanvasSession } from './canvas-session';

const MAX_NAME_LENGTH = 500;
/** The server does other work after searching this many chunks. */
const CHUNKS_A_SLICE = 4;

export interface FoundDonor {
  /** As the wall writes it. */
  name: string;
  /** The ids of the widgets that have the name, by their canvas's id. */
  widgets: Record<string, string[]>;
  /** The words fitted other names as well, and none exactly. */
  isAmbiguous: boolean;
}

const indexOf = memoize((chunk: NameChunk): { names: string[]; index: NameIndex } => {
  const names = chunk.flatMap(({ name, remark }) => (remark ? [] : name));
  return { names, index: indexNames(names) };
});

async function* inTurn<Chunk>(chunks: readonly Chunk[]): AsyncGenerator<Chunk> {
  for (const [at, chunk] of chunks.entries()) {
    if (at % CHUNKS_A_SLICE === CHUNKS_A_SLICE - 1) await yieldToEventLoop();
    yield chunk;
  }
}

const bestOf = (names: string[], query: string): string | undefined =>
  names[searchNames([indexNames(names)], query)[0] ?? -1];

async function nearestName(chunks: readonly NameChunk[], query: string): Promise<string | undefined> {
  const candidates: string[] = [];
  for await (const chunk of inTurn(chunks)) {
    const { names, index } = indexOf(chunk);
    if (names.length > 0) candidates.push(names[searchNames([index], query)[0] ?? -1] ?? closest(query, names));
  }
  return bestOf(candidates, query) ?? (candidates.length > 0 ? closest(query, candidates) : undefined);
}

/**
 * Finds a name as a search does, but forgives no slip, which could light someone else. It sees only what screens are sent,
 * so an anonymous donor is refused just as an unknown one is. The refusal does not repeat the name, since it may be logged.
 */
export async function findDonor(sessions: [id: string, session: CanvasSession][], query: string): Promise<FoundDonor> {
  if (query.length > MAX_NAME_LENGTH)
    throw new HttpError(413, `the name is past the limit of ${MAX_NAME_LENGTH} characters`);
  const places = sessions.flatMap(([canvas, { providers }]) =>
    providers.flatMap(([widget, provider]) =>
      (provider.nameChunks?.() ?? []).map((chunk) => ({ canvas, widget, chunk })),
    ),
  );
  const wanted = fold(query);
  const matches: { canvas: string; widget: string; name: string }[] = [];
  for await (const { chunk, ...place } of inTurn(places)) {
    const { names, index } = indexOf(chunk);
    const found = searchNames([index], query, { forgivesSlips: false }).map((at) => names[at] as string);
    const exact = found.filter((name) => fold(name) === wanted);
    for (const name of new Set([...exact, ...found.slice(0, 2)])) matches.push({ ...place, name });
  }
  const names = [...new Set(matches.map((match) => match.name))];
  const exact = names.find((one) => one === query) ?? names.find((one) => fold(one) === wanted);
  const name = exact ?? bestOf(names, query);
  if (name === undefined) {
    const nearest = await nearestName(
      places.map(({ chunk }) => chunk),
      query,
    );
    throw new HttpError(404, `there is no such name on the wall.${nearest ? ` Did you mean ${nearest}?` : ''}`);
  }
  const widgets: FoundDonor['widgets'] = {};
  for (const { canvas, widget } of matches.filter((match) => match.name === name))
    widgets[canvas] = [...new Set([...(widgets[canvas] ?? []), widget])];
  return { name, widgets, isAmbiguous: exact === undefined && names.length > 1 };
}

/** The names on a canvas that fit a search, the best first. */
export async function searchDonors({ providers }: CanvasSession, query: string, limit: number): Promise<string[]> {
  const candidates = new Set<string>();
  for await (const chunk of inTurn(providers.flatMap(([, provider]) => provider.nameChunks?.() ?? []))) {
    const { names, index } = indexOf(chunk);
    for (const at of searchNames([index], query).slice(0, limit)) candidates.add(names[at] as string);
  }
  const names = [...candidates];
  return searchNames([indexNames(names)], query)
    .slice(0, limit)
    .map((at) => names[at] as string);
}
