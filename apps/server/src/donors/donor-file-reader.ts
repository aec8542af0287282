import { readFileSync, statSync } from 'node:fs';
import { columnsByVariable } from '#canvas';
import {
  type Donor,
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
import { type Located, signatureOf } from '../platform/folder';
import { digest } from '../platform/hash';
import { withoutSecrets } from '../platform/outbound/without-secrets';
import { mayBeWithheld, NOBODY_WITHHELD } from './privacy-check';
import type { WithheldIdentities } from './withheld-identities';

const MAX_REPORTED_PROBLEMS = 5;

/** All that a canvas's lists are made from. */
export interface FileInputs {
  /** Whoever is anonymous in one of them is withheld from all. */
  sources: DonorSource[];
  /** Where each source's file lies. */
  located: Map<string, Located>;
  /** The content of each address, in base64. */
  fetched: Map<string, string>;
  withheld: WithheldIdentities;
}

export interface WantedFields {
  variables: string[];
  locale: string;
}

interface CachedFile {
  source: DonorSource;
  signature: string;
  /** The last good one. */
  file: DonorFile | undefined;
  /** What staff should look at. */
  notes: string[];
  /** Its projections, with the other files and the withheld donors that each was made from. */
  lists: Map<string, { from: DonorFile[]; held: Set<Donor>; list: PublicList }>;
}

const EMPTY_LIST: PublicList = { donors: [], anonymous: 0 };

/** A wall, its draft, its proof sheet and its export share one reading of a file, for as long as any of them has it. */
const sharedReadings = new Map<string, WeakRef<DonorFile>>();
const heldByFile = new WeakMap<DonorFile, { version: string; held: Set<Donor> }>();

/** The donors of a file who would show, if the stored donors did not withhold them. */
function heldIn(file: DonorFile, withheld: WithheldIdentities): Set<Donor> {
  const before = heldByFile.get(file);
  if (before?.version === withheld.version) return before.held;
  const isWithheld = mayBeWithheld(withheld);
  const found = file.donors.filter(({ gave, anonymous, nameKeys }) => gave && !anonymous && isWithheld(nameKeys));
  const isSame = before?.held.size === found.length && found.every((donor) => before.held.has(donor));
  const held = isSame ? before.held : new Set(found);
  heldByFile.set(file, { version: withheld.version, held });
  return held;
}

const withAnonymity = (donors: Donor[], held: Set<Donor>): Donor[] =>
  donors.map((donor) => (held.has(donor) ? { ...donor, anonymous: 'unclear' } : donor));

const labelOf = ({ file, url = '' }: DonorSource): string => file ?? withoutSecrets(url);

/** It gives no row and no reason, since a designer reads it. */
const heldNote = (source: DonorSource, count: number): string =>
  `${labelOf(source)}: the stored donors keep ${count === 1 ? 'one name' : `${count} names`} off the wall. A donor manager can look into it.`;

const readingKeyOf = ({ file, url, dateOrder, nameColumn, sheet, headerRow, answers }: DonorSource): string =>
  JSON.stringify([file, url, dateOrder, nameColumn, sheet, headerRow, answers]);

const sameSource = (a: DonorSource, b: DonorSource): boolean => readingKeyOf(a) === readingKeyOf(b);

function readFile(from: string | Buffer, source: DonorSource, nameFormat: NameFormat, oneSheet: boolean): DonorFile {
  const isPath = typeof from === 'string';
  if (isPath && statSync(from).size > tableLimits.bytes) throw new Error('the file is past the limit of 200 MB.');
  const table = readTable(isPath ? readFileSync(from) : from, labelOf(source), source.sheet, source.answers?.encoding);
  return readDonors(table, { ...source, nameFormat, sheet: source.sheet ?? (oneSheet ? table.sheet : undefined) });
}

/** Reads a canvas's donor files, once for each change. That takes long, so it runs in the donor file thread. */
export class DonorFileReader {
  inputs: FileInputs = { sources: [], located: new Map(), fetched: new Map(), withheld: NOBODY_WITHHELD };
  /** What the log has yet to be told. */
  readonly warnings: string[] = [];
  readonly #cache = new Map<string, CachedFile>();

  /** Forgets every other source. */
  keepOnly(sources: readonly DonorSource[]): void {
    for (const [key, { source }] of this.#cache) {
      if (!sources.some((kept) => sameSource(kept, source))) this.#cache.delete(key);
    }
  }

  headersOf(source: DonorSource): string[] | undefined {
    return this.#read(source, 'full').file?.headers;
  }

  publicList({ source, sort, nameFormat }: ListRequest, { variables, locale }: WantedFields): PublicList {
    const { file, lists } = this.#read(source, nameFormat);
    if (!file) return EMPTY_LIST;
    const others = this.#othersThan(source);
    const held = heldIn(file, this.inputs.withheld);
    const key = JSON.stringify([sort, variables, locale]);
    const known = lists.get(key);
    if (
      known?.held === held &&
      known.from.length === others.length &&
      known.from.every((other, at) => other === others[at])
    )
      return known.list;

    const columns = Object.fromEntries(
      [...columnsByVariable(file.headers)].filter(([variable]) => variables.includes(variable)),
    );
    const list = project({ donors: withAnonymity(file.donors, held) }, { columns, sort, locale, others });
    const withheld = withheldRows(file, others).map((row) => file.placeOf(row).row);
    if (withheld.length > 0) {
      this.warnings.push(
        `${labelOf(source)}: row ${withheld.slice(0, 20).join(', ')} is kept off the wall, since another list has that donor as anonymous.`,
      );
    }
    if (held.size > 0) this.warnings.push(heldNote(source, held.size));
    lists.set(key, { from: others, held, list });
    return list;
  }

  notesOn(source: DonorSource): string[] {
    const { file, notes } = this.#read(source, 'full');
    const held = file ? heldIn(file, this.inputs.withheld).size : 0;
    return held > 0 ? [...notes, heldNote(source, held)] : notes;
  }

  questionsOn(source: DonorSource): Question[] {
    return this.#read(source, 'full').file?.questions ?? [];
  }

  /** The first donors, with every column but amounts and e-mail addresses, unless those are `named`. */
  firstOf({ source, nameFormat }: ListRequest, named: string[], count: number): PublicList {
    const { file } = this.#read(source, nameFormat);
    if (!file) return EMPTY_LIST;
    const first = withAnonymity(file.donors.slice(0, count), heldIn(file, this.inputs.withheld));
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
    return this.inputs.sources.flatMap((other) =>
      other.file === source.file && other.url === source.url && other.sheet === source.sheet
        ? []
        : (this.#read(other, 'full').file ?? []),
    );
  }

  #read(source: DonorSource, nameFormat: NameFormat): CachedFile {
    // Where the canvas gives other sheets of a workbook lists of their own, a source without a sheet means the first.
    const sharesWorkbook = this.inputs.sources.some(
      ({ file, url, sheet }) => sheet && file === source.file && url === source.url,
    );
    const key = `${readingKeyOf(source)} ${nameFormat} ${sharesWorkbook}`;
    const located = this.inputs.located.get(source.file ?? '') ?? { state: 'missing' };
    const fetched = this.inputs.fetched.get(source.url ?? '');
    const signature = fetched ?? signatureOf(located);
    const before = this.#cache.get(key);
    if (before?.signature === signature) return before;

    const cached: CachedFile = { file: undefined, lists: new Map(), ...before, source, signature, notes: [] };
    this.#cache.set(key, cached);
    // A missing file is the check's to report. Every source is read in the full format, so only that reading speaks.
    const report = (message: string): void => {
      cached.notes.push(`${labelOf(source)}: ${message}`);
      if (nameFormat === 'full') this.warnings.push(`${labelOf(source)}: ${message}`);
    };
    if (fetched === undefined && located.state !== 'found') return cached;
    try {
      const path = located.state === 'found' && fetched === undefined ? located.file : undefined;
      const sharedKey = `${key} ${path} ${path ? signature : digest(signature)}`;
      cached.file =
        sharedReadings.get(sharedKey)?.deref() ??
        readFile(path ?? Buffer.from(fetched ?? '', 'base64'), source, nameFormat, sharesWorkbook);
      for (const [other, reading] of sharedReadings) if (!reading.deref()) sharedReadings.delete(other);
      sharedReadings.set(sharedKey, new WeakRef(cached.file));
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
