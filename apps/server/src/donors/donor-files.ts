import equal from 'fast-deep-equal';
import type { PublicList, Question } from '#donors';
import type { DonorSource, ListRequest } from '#widgets';
import { type Folder, versionOf } from '../platform/folder';
import { digest } from '../platform/hash';
import { fromPieces } from '../platform/in-slices';
import { WorkerThread } from '../platform/worker-thread';
import type { WantedFields } from './donor-file-reader';
import type { DonorFileJobs, ReaderHandle } from './donor-file-worker';
import { NOBODY_WITHHELD } from './privacy-check';
import type { WithheldIdentities } from './withheld-identities';

const SCRIPT = 'donors/donor-file-worker.ts';
const IDLE_MS = 5_000;
const MAX_QUESTIONS = 100;
const MAX_CACHED_LISTS = 200;

/** It never ends, since it keeps each file's last good reading. */
const readerThread = new WorkerThread<DonorFileJobs>(SCRIPT);

/** For the jobs that need no reader, so that an export cannot delay a change to a playing wall. */
export const donorJobThread = new WorkerThread<DonorFileJobs>(SCRIPT, IDLE_MS);

let lastId = 0;

/** A canvas's donor files and addresses, which are read in another thread. Nothing private comes out but the headers. */
export class DonorFiles {
  readonly #id = ++lastId;
  readonly #folder: Folder;
  readonly #withheld: () => Promise<WithheldIdentities>;
  readonly #warn: (message: string) => void;
  readonly #fetched = new Map<string, string>();
  readonly #lists = new Map<string, { version: string; list: PublicList }>();
  #sources: DonorSource[] = [];
  #hasReader = false;

  /** `withheld` gives the stored donors whom no file may name. */
  constructor(folder: Folder, withheld: () => Promise<WithheldIdentities>, warn: (message: string) => void) {
    this.#folder = folder;
    this.#withheld = withheld;
    this.#warn = warn;
  }

  /** Sets the canvas's sources. Whoever is anonymous in one of them is withheld from all. */
  async keepOnly(sources: DonorSource[]): Promise<void> {
    if (equal(sources, this.#sources)) return;
    this.#sources = sources;
    for (const url of this.#fetched.keys()) if (!sources.some((kept) => kept.url === url)) this.#fetched.delete(url);
    if (this.#hasReader) await readerThread.run('keepOnly', this.#id, sources);
  }

  /** Gives the content, in base64, of a source that is an address. Returns whether it is new. */
  offer(url: string, content: string): boolean {
    const isNew = this.#fetched.get(url) !== content;
    this.#fetched.set(url, content);
    return isNew;
  }

  /** Reads the headers of `sources`, which need not be those that play, and gives the function that looks them up. */
  async loadHeaders(sources: DonorSource[]): Promise<(source: DonorSource) => string[] | undefined> {
    if (sources.length === 0) return () => undefined;
    const headers = this.#unwrap(await readerThread.run('headers', this.#handle(sources, NOBODY_WITHHELD)));
    return (source) => headers[sources.findIndex((other) => equal(other, source))];
  }

  /** The same object for as long as the list is the same. */
  async publicList({ source, sort, nameFormat }: ListRequest, wanted: WantedFields): Promise<PublicList> {
    const request = { source, sort, nameFormat };
    const key = JSON.stringify([request, wanted]);
    const known = this.#lists.get(key);
    const { version, anonymous, pieces } = this.#unwrap(
      await readerThread.run('publicList', await this.#current(), request, wanted, known?.version),
    );
    if (known && !pieces) return known.list;
    const list: PublicList = { donors: await fromPieces(pieces ?? []), anonymous };
    if (this.#lists.size >= MAX_CACHED_LISTS) this.#lists.clear();
    this.#lists.set(key, { version, list });
    return list;
  }

  /** What staff should look at, and what the file asks. */
  async review(source: DonorSource): Promise<{ notes: string[]; questions: Question[] }> {
    return this.#unwrap(await readerThread.run('review', await this.#current(), source, MAX_QUESTIONS));
  }

  /** The first donors, with every column but amounts and e-mail addresses, unless those are `named`. */
  async firstOf({ source, sort, nameFormat }: ListRequest, named: string[], count: number): Promise<PublicList> {
    const handle = await this.#current();
    return this.#unwrap(await readerThread.run('firstOf', handle, { source, sort, nameFormat }, named, count));
  }

  /** Of names that once showed, those that share no surname with a donor whom these files have as anonymous. */
  async filterDisclosableNames(names: string[]): Promise<string[]> {
    if (this.#sources.length === 0) return names;
    const handle = this.#handle(this.#sources, NOBODY_WITHHELD);
    return this.#unwrap(await readerThread.run('filterDisclosableNames', handle, names));
  }

  /** Changes when a source's content does, or the withheld stored donors. It is private. */
  async privacyVersion(): Promise<string> {
    const contents = this.#sources.map(({ file, url = '', answers }) => [
      file ? versionOf(this.#folder.locate(file)) : digest(this.#fetched.get(url) ?? ''),
      answers,
    ]);
    return JSON.stringify([contents, (await this.#withheld()).version]);
  }

  /** Frees what has been read. */
  async close(): Promise<void> {
    if (this.#hasReader) await readerThread.run('close', this.#id);
    this.#hasReader = false;
  }

  async #current(): Promise<ReaderHandle> {
    const withheld = await this.#withheld();
    return this.#handle(this.#sources, withheld);
  }

  #handle(sources: DonorSource[], withheld: WithheldIdentities): ReaderHandle {
    this.#hasReader = true;
    const located = new Map(sources.flatMap(({ file }) => (file ? [[file, this.#folder.locate(file)]] : [])));
    return { id: this.#id, inputs: { sources, located, fetched: this.#fetched, withheld } };
  }

  #unwrap<Result>({ result, warnings }: { result: Result; warnings: string[] }): Result {
    for (const warning of warnings) this.#warn(warning);
    return result;
  }
}
