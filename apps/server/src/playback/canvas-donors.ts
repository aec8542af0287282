import { type Canvas, type CanvasEnvironment, suggest } from '#canvas';
import type { ListView, PublicDonor, PublicList } from '#donors';
import type { SourceReview } from '#protocol';
import { addressesFrom, csvAddressOf, refuseUnlessCsv } from '#sources';
import type { DonorSource, ListRequest } from '#widgets';
import { ownSourcesOf, widgetListsIn } from '../canvases/widget-lists';
import { DonorFiles, donorJobThread } from '../donors/donor-files';
import type { StoredLists } from '../donors/stored-lists';
import type { Folder } from '../platform/folder';
import type { FetchCache } from '../platform/outbound/fetch-cache';

const SAMPLE_POOL_SIZE = 200;
const MAX_SAMPLES = 8;
const NO_FOLDER: Folder = { locate: () => ({ state: 'missing' }) };

/** A canvas's donors, whether they come from its files, from addresses or from stored lists. Nothing private comes out. */
export class CanvasDonors {
  readonly files: DonorFiles;
  readonly #stored: StoredLists;
  readonly #warn: (message: string) => void;

  readonly #fetchCache: FetchCache;
  #addresses: DonorSource[] = [];

  constructor(folder: Folder, lists: StoredLists, fetchCache: FetchCache, warn: (message: string) => void) {
    this.files = new DonorFiles(folder, () => lists.withheld(), warn);
    this.#stored = lists;
    this.#fetchCache = fetchCache;
    this.#warn = warn;
  }

  /** Takes a canvas's sources, and what is at hand of those that are addresses. */
  async loadSources(canvas: Canvas): Promise<void> {
    const sources = ownSourcesOf(canvas);
    this.#addresses = sources.filter(({ url }) => url);
    await this.files.keepOnly(sources);
    await this.fetch(false);
  }

  get hasAddresses(): boolean {
    return this.#addresses.length > 0;
  }

  /** Reads the addresses that are due, or with false only their last good answers. Returns whether any list has changed. */
  async fetch(useNetwork: boolean): Promise<boolean> {
    const changes = this.#addresses.map(async (source) => {
      const { url = '', refreshSeconds = 300 } = source;
      async function parse(bytes: Buffer, contentType: string): Promise<string> {
        refuseUnlessCsv(contentType);
        await donorJobThread.run('checkFetchedList', bytes, source);
        return bytes.toString('base64');
      }
      const address = csvAddressOf(url, addressesFrom(process.env));
      const reading = await this.#fetchCache.read(
        { what: 'the list', address, folder: NO_FOLDER, parse },
        useNetwork ? refreshSeconds * 1_000 : undefined,
      );
      return reading !== undefined && this.files.offer(url, reading.value);
    });
    return (await Promise.all(changes)).includes(true);
  }

  /** Reads the headers of a canvas's sources, and gives the function that looks them up. */
  async loadHeaders(canvas: Canvas): Promise<CanvasEnvironment['headersOf']> {
    const ofFile = await this.files.loadHeaders(ownSourcesOf(canvas));
    return (source) => (source.list === undefined ? ofFile(source) : this.#stored.fieldsOf(source.list)?.open);
  }

  async publicList(request: ListRequest, wanted: Omit<ListView, 'sort' | 'nameFormat'>): Promise<PublicList> {
    const { source, sort, nameFormat } = request;
    const { variables, locale } = wanted;
    if (source.list === undefined) return this.files.publicList(request, { variables, locale });
    for (const note of this.#notesOn(source.list, variables)) this.#warn(note);
    return this.#stored.publicList(source.list, { sort, nameFormat, ...wanted });
  }

  /** Changes when a name that a canvas has shown may have been withheld. Empty where it has no donors. */
  async privacyVersion(canvas: Canvas): Promise<string> {
    const sources = widgetListsIn(canvas).map(({ source }) => source);
    const parts = await Promise.all(sources.flatMap(({ list }) => (list ? this.#stored.privacyVersionOf(list) : [])));
    if (sources.some(({ list }) => !list)) parts.push(await this.files.privacyVersion());
    const version = [...new Set(parts)].sort().join();
    // A designer gets it, and must not be able to try names against it.
    return version && this.#stored.hashPrivately(version);
  }

  /** A few donors who show, those with the most to say first. */
  async samplesOf(request: ListRequest, named: string[]): Promise<PublicDonor[]> {
    const { source, nameFormat } = request;
    const { donors } =
      source.list === undefined
        ? await this.files.firstOf(request, named, SAMPLE_POOL_SIZE)
        : await this.#stored.publicList(
            source.list,
            { sort: 'source', nameFormat, variables: [], locale: 'en' },
            SAMPLE_POOL_SIZE,
          );
    const lengthOf = ({ fields }: PublicDonor): number => Object.keys(fields ?? {}).length;
    return donors.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MAX_SAMPLES);
  }

  /** What staff should look at. `named` are the variables that the canvas asks of the source. */
  async review(
    source: DonorSource,
    named: string[],
  ): Promise<Pick<SourceReview, 'notes' | 'questions' | 'publicFields'>> {
    if (source.list === undefined) return this.files.review(source);
    const publicFields = this.#stored.fieldsOf(source.list)?.open;
    return { notes: this.#notesOn(source.list, named), questions: [], ...(publicFields && { publicFields }) };
  }

  #notesOn(list: string, named: string[]): string[] {
    if (!this.#stored.ids.includes(list))
      return [`there is no stored list "${list}".${suggest(list, this.#stored.ids)}`];
    const closed = this.#stored.fieldsOf(list)?.closed.filter((key) => named.includes(key)) ?? [];
    return closed.map(
      (key) => `the donors' field "${key}" is private, so it shows as nothing. Make it public under Donors, Fields.`,
    );
  }
}
