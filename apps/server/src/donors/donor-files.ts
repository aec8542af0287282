import { readFileSync, statSync } from 'node:fs';
import { columnsByVariable } from '#canvas';
import {
  type DonorFile,
  type NameFormat,
  namesApartFrom,
  type PublicList,
  project,
  type Question,
  readDonors,
  withheldRows,
} from '#donors';
import { readTable, tableLimits } from '#sources';
import type { DonorSource, ListRequest } from '#widgets';
import { type Folder, signatureOf } from '../platform/folder';

import { withoutSecrets } from '../platform/outbound/fetch-cache';

const MAX_REPORTED_PROBLEMS = 5;

interface CachedFile {
  source: DonorSource;
  signature: string;
  /** The last good one. */
  file: DonorFile | undefined;
  /** What staff should look at. */
  notes: string[];
  /** Its projections, with the files that each was made from. */
  lists: Map<string, { from: DonorFile[]; list: PublicList }>;
}

const labelOf = ({ file, url = '' }: DonorSource): string => file ?? withoutSecrets(url);

const readingKeyOf = ({ file, url, dateOrder, nameColumn, sheet, headerRow, answers }: DonorSource): string =>
  JSON.stringify([file, url, dateOrder, nameColumn, sheet, headerRow, answers]);

const sameSource = (a: DonorSource, b: DonorSource): boolean => readingKeyOf(a) === readingKeyOf(b);

/** A canvas's donor files, read once for each change. Nothing private comes out but the headers. */
export class DonorFiles {
  readonly #folder: Folder;
  readonly #warn: (message: string) => void;
  readonly #cache = new Map<string, CachedFile>();
  readonly #fetched = new Map<string, string>();
  #sources: readonly DonorSource[] = [];

  constructor(folder: Folder, warn: (message: string) => void) {
    this.#folder = folder;
    this.#warn = warn;
  }

  /** Sets the canvas's sources. Whoever is anonymous in one of them is withheld from all. */
  keepOnly(sources: readonly DonorSource[]): void {
    this.#sources = sources;
    for (const [key, { source }] of this.#cache) {
      if (!sources.some((kept) => sameSource(kept, source))) this.#cache.delete(key);
    }
  }

  /** Gives the content, in base64, of a source that is an address. Returns whether it is new. */
  offer(url: string, content: string): boolean {
    const isNew = this.#fetched.get(url) !== content;
    this.#fetched.set(url, content);
    return isNew;
  }

  headersOf(source: DonorSource): string[] | undefined {
    return this.#read(source, 'full').file?.headers;
  }

  publicList(
    { source, sort, nameFormat }: ListRequest,
    { variables, locale }: { variables: string[]; locale: string },
  ): PublicList {
    const { file, lists } = this.#read(source, nameFormat);
    if (!file) return { donors: [], anonymous: 0 };
    const others = this.#othersThan(source);
    const key = JSON.stringify([sort, variables, locale]);
    const known = lists.get(key);
    if (known?.from.length === others.length && known.from.every((other, at) => other === others[at]))
      return known.list;

    const columns = Object.fromEntries(
      [...columnsByVariable(file.headers)].filter(([variable]) => variables.includes(variable)),
    );
    const list = project(file, { columns, sort, locale, others });
    const withheld = withheldRows(file, others).map((row) => file.placeOf(row).row);
    if (withheld.length > 0) {
      this.#warn(
        `${labelOf(source)}: row ${withheld.slice(0, 20).join(', ')} is kept off the wall, since another list has that donor as anonymous.`,
      );
    }
    lists.set(key, { from: others, list });
    return list;
  }

  notesOn(source: DonorSource): string[] {
    return this.#read(source, 'full').notes;
  }

  questionsOn(source: DonorSource): Question[] {
    return this.#read(source, 'full').file?.questions ?? [];
  }

  /** The first donors, with every column but amounts and e-mail addresses, unless those are `named`. */
  firstOf({ source, nameFormat }: ListRequest, named: string[], count: number): PublicList {
    const { file } = this.#read(source, nameFormat);
    if (!file) return { donors: [], anonymous: 0 };
    const first = file.donors.slice(0, count);
    const isPlain = (column: number): boolean =>
      file.otherColumns.includes(column) && !first.some(({ cells }) => cells[column]?.includes('@'));
    const columns = [...columnsByVariable(file.headers)].filter(
      ([variable, column]) => named.includes(variable) || (isPlain(column) && !variable.startsWith('column_')),
    );
    return project(
      { donors: first },
      { columns: Object.fromEntries(columns), sort: 'source', locale: 'en', others: this.#othersThan(source) },
    );
  }

  /** Of names that once showed, those that share no surname with an anonymous donor. */
  filterDisclosableNames(names: string[]): string[] {
    const anonymous = this.#othersThan({}).flatMap(({ donors }) => donors.filter((donor) => donor.anonymous));
    return namesApartFrom(
      anonymous.flatMap(({ nameKeys }) => nameKeys),
      names,
    );
  }

  #othersThan(source: DonorSource): DonorFile[] {
    return this.#sources.flatMap((other) =>
      other.file === source.file && other.url === source.url && other.sheet === source.sheet
        ? []
        : (this.#read(other, 'full').file ?? []),
    );
  }

  #read(source: DonorSource, nameFormat: NameFormat): CachedFile {
    // Where the canvas gives other sheets of a workbook lists of their own, a source without a sheet means the first.
    const sharesWorkbook = this.#sources.some(
      ({ file, url, sheet }) => sheet && file === source.file && url === source.url,
    );
    const key = `${readingKeyOf(source)} ${nameFormat} ${sharesWorkbook}`;
    const located = this.#folder.locate(source.file ?? '');
    const fetched = this.#fetched.get(source.url ?? '');
    const signature = fetched ?? signatureOf(located);
    const before = this.#cache.get(key);
    if (before?.signature === signature) return before;

    const cached: CachedFile = { file: undefined, lists: new Map(), ...before, source, signature, notes: [] };
    this.#cache.set(key, cached);
    // A missing file is the check's to report. Every source is read in the full format, so only that reading speaks.
    const report = (message: string): void => {
      cached.notes.push(`${labelOf(source)}: ${message}`);
      if (nameFormat === 'full') this.#warn(`${labelOf(source)}: ${message}`);
    };
    if (fetched === undefined && located.state !== 'found') return cached;
    try {
      const path = located.state === 'found' && fetched === undefined ? located.file : undefined;
      if (path && statSync(path).size > tableLimits.bytes) throw new Error('the file is past the limit of 200 MB.');
      const table = readTable(
        path ? readFileSync(path) : Buffer.from(fetched ?? '', 'base64'),
        labelOf(source),
        source.sheet,
        source.answers?.encoding,
      );
      cached.file = readDonors(table, {
        ...source,
        nameFormat,
        sheet: source.sheet ?? (sharesWorkbook ? table.sheet : undefined),
      });
      cached.lists = new Map();
    } catch (error) {
      report(
        `${(error as Error).message.replace(`${labelOf(source)}: `, '')}${cached.file ? ' The last good list plays on.' : ''}`,
      );
      return cached;
    }
    const { problems, questions } = cached.file;
    const open = questions.filter(({ answer }) => !answer);
    for (const { key, text, choices } of open.slice(0, MAX_REPORTED_PROBLEMS))
      report(
        `${text} Answer in the Donor List's settings, or under the source's "answers": "${key}" takes ${choices.join(' or ')}.`,
      );
    if (open.length > MAX_REPORTED_PROBLEMS)
      report(`${open.length - MAX_REPORTED_PROBLEMS} more questions; "laurel donors" lists them all.`);
    for (const { row, sheet, column, message } of problems.slice(0, MAX_REPORTED_PROBLEMS))
      report(`row ${row}${sheet ? ` of "${sheet}"` : ''}, ${column}: ${message}`);
    if (problems.length > MAX_REPORTED_PROBLEMS)
      report(`${problems.length - MAX_REPORTED_PROBLEMS} more problems; "laurel donors" lists them all.`);
    return cached;
  }
}
