// The thread in which canvases' own donor files are read. What is private in them stays here.
import { randomUUID } from 'node:crypto';
import {
  type Answers,
  answersForPublicCopy,
  likelyDuplicates,
  type PublicList,
  possibleNamesIn,
  readDonors,
} from '#donors';
import { readTable } from '#sources';
import type { DonorSource, ListRequest } from '#widgets';
import { toPieces } from '../platform/in-slices';
import { serveJobs } from '../platform/worker-thread';
import { DonorFileReader, type FileInputs, type WantedFields } from './donor-file-reader';
import { type WithheldIdentities, writtenNameTest } from './withheld-identities';

/** Which canvas's reader is meant, and all that it reads from. */
export interface ReaderHandle {
  id: number;
  inputs: FileInputs;
}

const readers = new Map<number, DonorFileReader>();
const versions = new WeakMap<PublicList, string>();

function withReader<Result>(
  { id, inputs }: ReaderHandle,
  work: (reader: DonorFileReader) => Result,
): { result: Result; warnings: string[] } {
  const reader = readers.get(id) ?? new DonorFileReader();
  readers.set(id, reader);
  reader.inputs = inputs;
  return { result: work(reader), warnings: reader.warnings.splice(0) };
}

const jobs = {
  headers: (handle: ReaderHandle) =>
    withReader(handle, (reader) => handle.inputs.sources.map((source) => reader.headersOf(source))),

  /** It has no pieces if the list is still at the version `since`. */
  publicList: (handle: ReaderHandle, request: ListRequest, wanted: WantedFields, since: string | undefined) =>
    withReader(handle, (reader) => {
      const list = reader.publicList(request, wanted);
      const version = versions.get(list) ?? randomUUID();
      versions.set(list, version);
      return { version, anonymous: list.anonymous, pieces: version === since ? undefined : toPieces(list.donors) };
    }),

  firstOf: (handle: ReaderHandle, request: ListRequest, named: string[], count: number) =>
    withReader(handle, (reader) => reader.firstOf(request, named, count)),

  review: (handle: ReaderHandle, source: DonorSource, maxQuestions: number) =>
    withReader(handle, (reader) => ({
      notes: reader.notesOn(source),
      questions: reader.questionsOn(source).slice(0, maxQuestions),
    })),

  filterDisclosableNames: (handle: ReaderHandle, names: string[]) =>
    withReader(handle, (reader) => reader.filterDisclosableNames(names)),

  keepOnly: (id: number, sources: DonorSource[]): void => readers.get(id)?.keepOnly(sources),

  close: (id: number): void => void readers.delete(id),

  checkFetchedList(bytes: Uint8Array, source: DonorSource): void {
    if (readDonors(readTable(Buffer.from(bytes), 'it', source.sheet), source).donors.length === 0)
      throw new Error('it has no names');
  },

  answersForPublicCopy: (bytes: Uint8Array, file: string, nameColumn: string | undefined): Answers | undefined =>
    answersForPublicCopy(readTable(Buffer.from(bytes), file), nameColumn),

  likelyDuplicates,

  /** For each text, the withheld donors' names that stand in it. */
  withheldNamesIn(texts: string[], identities: WithheldIdentities): string[][] {
    const isWithheld = writtenNameTest(identities);
    return texts.map((text) => {
      const found = possibleNamesIn(text).filter(isWithheld);
      const shortest = found.filter((name) => !found.some((other) => other !== name && name.includes(other)));
      return [...new Set(shortest.map((name) => name.replace(/\.+$/, '')))];
    });
  },
};
export type DonorFileJobs = typeof jobs;

serveJobs(jobs);
