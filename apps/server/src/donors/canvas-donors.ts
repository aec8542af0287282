import { type Canvas, donorSourcesIn, suggest } from '#canvas';
import type { PublicDonor, PublicList } from '#donors';
import type { DonorSource, ListRequest } from '#widgets';
import type { DonorFiles } from './donor-files';
import type { StoredLists } from './stored-lists';

const LOOKED_THROUGH = 200;
const SAMPLES = 8;

/** A canvas's donors, whether they come from its files or from stored lists. Nothing private comes out. */
export class CanvasDonors {
  readonly files: DonorFiles;
  readonly #stored: StoredLists;
  readonly #warn: (message: string) => void;

  constructor(files: DonorFiles, stored: StoredLists, warn: (message: string) => void) {
    this.files = files;
    this.#stored = stored;
    this.#warn = warn;
  }

  follow(canvas: Canvas): void {
    this.files.keepOnly(donorSourcesIn(canvas));
  }

  headersOf(source: DonorSource): string[] | undefined {
    return source.list === undefined ? this.files.headersOf(source) : this.#stored.fieldsOf(source.list)?.open;
  }

  async publicList(request: ListRequest, wanted: { variables: string[]; locale: string }): Promise<PublicList> {
    const { source, sort, nameFormat } = request;
    if (source.list === undefined) return this.files.publicList(request, wanted);
    for (const note of this.notesOn(source, wanted.variables)) this.#warn(note);
    return this.#stored.publicList(source.list, { sort, nameFormat, ...wanted });
  }

  /** A few donors who show, those with the most to say first. */
  async samplesOf(request: ListRequest, named: string[]): Promise<PublicDonor[]> {
    const { source, nameFormat } = request;
    const { donors } =
      source.list === undefined
        ? this.files.firstOf(request, named, LOOKED_THROUGH)
        : await this.#stored.publicList(
            source.list,
            { sort: 'source', nameFormat, variables: [], locale: 'en' },
            LOOKED_THROUGH,
          );
    const lengthOf = ({ fields }: PublicDonor): number => Object.keys(fields ?? {}).length;
    return donors.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, SAMPLES);
  }

  /** What staff should look at. `named` are the variables that the canvas asks of the source. */
  notesOn(source: DonorSource, named: string[]): string[] {
    const { list } = source;
    if (list === undefined) return this.files.notesOn(source);
    if (!this.#stored.ids.includes(list))
      return [`there is no stored list "${list}".${suggest(list, this.#stored.ids)}`];
    const closed = this.#stored.fieldsOf(list)?.closed.filter((key) => named.includes(key)) ?? [];
    return closed.map(
      (key) => `the donors' field "${key}" is private, so it shows as nothing. Make it public under Donors, Fields.`,
    );
  }
}
