import { appendTo, isHeavyLoss, type KnownDonor, type Mapping, membersOf } from '#donors';
import { type BrokenAgreement, photoFields, type SyncRun } from '#protocol';
import { type Connector, type ConnectorTable, connectors, QuotaExceededError } from '#sources';
import type { MediaStore } from '../../media/media-store';
import type { Database } from '../../platform/database/database';
import { countPromises } from '../agreements/agreement-checks';
import { collectGarbageAfter } from '../collect-garbage';
import type { Imports } from '../imports/imports';
import type { Staging } from '../imports/staging';
import { storePhoto } from '../photos';
import { readCatalog, today } from '../store/catalog';
import type { DonorState } from '../store/donor-state';
import type { DecryptedConnection } from './connections';
import type { OpenConnectorContext } from './connector-context';
import { changesInWords, problemsInWords, questionsInWords } from './sync-words';
import { bytesOf, type KnownDetails, writeTable } from './table-file';

const DETAILS_MAX_AGE_MS = 7 * 86_400_000;
// The rest of a day's calls is left for the lists themselves.
const DETAILS_SHARE = 0.7;

/** Raised when the reader learns to see more in a table, so that one which has not changed is read again. */
const READER_VERSION = 3;

/** What one sync leaves for the next. */
export interface Notes {
  details: Record<string, KnownDetails>;
  /** What the details were asked with. */
  detailsBasis?: string;
  /** The table that was last committed, and what its source then held. */
  committed?: { table: string; digest: string; erasures?: number; hasErased?: boolean };
  calls?: { day: string; count: number };
  hadWishes?: boolean;
}

export interface SyncOptions {
  connection: DecryptedConnection;
  context: OpenConnectorContext;
  notes: Notes;
  database: Database;
  imports: Imports;
  media: MediaStore;
  state: DonorState;
  /** The stored lists that the screens show. */
  shownLists: string[];
  /** Where it may write its table. */
  scratch: string;
  /** Staff want to see the changes before they are made. */
  review: boolean;
}

/** What is left of a delivery once it is in the scratch file. */
interface WrittenTable {
  digest: string;
  lines: number;
  mapping: Mapping;
  remarks: string;
  withPrivateRelatives: ReadonlySet<string> | undefined;
  relativesToCheck: ConnectorTable['relativesToCheck'];
  /** It holds a copy of the whole service, so it is kept only where details may have to be written into it. */
  delivery: ConnectorTable | Buffer | undefined;
}

/** Someone whose details are to be fetched. */
interface LackingDetails {
  id: string;
  /** The donors on the screens whose names depend on them. */
  donors: string[];
  isNameOnly: boolean;
}

/** One run of one live source, from the read to the commit. */
export class Sync {
  readonly #options: SyncOptions;
  readonly #connector: Connector;

  constructor(options: SyncOptions) {
    this.#options = options;
    this.#connector = connectors[options.connection.kind];
  }

  /** Throws if the read has failed. No wall has then changed. */
  async run(): Promise<Omit<SyncRun, 'at'>> {
    const { connection, context, notes, imports, state, review } = this.#options;
    const basis = JSON.stringify(connection.settings);
    if (notes.detailsBasis !== basis) Object.assign(notes, { details: {}, detailsBasis: basis });
    let written = await this.#connector.read(context).then((delivery) => this.#write(delivery));
    collectGarbageAfter(written.lines);

    const source = state.catalog.sources.find(({ name }) => name.toLowerCase() === connection.name.toLowerCase());
    const { committed } = notes;
    const isAsBefore =
      source &&
      committed?.table === written.digest &&
      committed.digest === source.digest &&
      (committed.erasures ?? 0) === state.erasures;
    if (isAsBefore && !review && this.#lackingDetails(state.index.donors(), source.id, written).length === 0)
      return context.settleCheckpoint(!committed.hasErased).then(() => ({
        outcome: 'unchanged',
        words: `Nothing new.${questionsInWords(source.open)}${written.remarks}`,
        questions: source.open?.questions,
      }));

    let staging = await this.#stage(written);
    // Only now, or later reads of the changes would build on an empty one. A checkpoint is a copy of its service, so none
    // is kept while that has someone who was erased.
    await context.settleCheckpoint(staging.erasedCount === 0);
    for (const id of Object.keys(notes.details))
      if (state.erased.sureMatches(staging.source.id, { id, email: '', nameKeys: [] }).length > 0)
        delete notes.details[id];
    const lacking = this.#lackingDetails(staging.after, staging.source.id, written);
    let remark = '';
    if (lacking.length > 0 && written.delivery) {
      // Whatever becomes of these calls, nobody who has asked for anonymity waits for them.
      await imports.withholdMeanwhile(staging, written.withPrivateRelatives);
      await imports.discard(staging.batch.id);
      const left = await this.#fetchDetails(lacking);
      const waiting = new Set(
        this.#connector.details?.(context)?.decidesName
          ? left.flatMap(({ id, donors }) => (notes.details[id] ? [] : donors))
          : [],
      );
      if (left.length > 0)
        remark = ` The details of ${left.length.toLocaleString('en')} donors wait for tomorrow's calls${waiting.size > 0 ? ', and their names stay off the wall until then' : ''}.`;
      written = await this.#write(written.delivery, waiting);
      staging = await this.#stage(written);
    }

    const { id, rowsWithProblems, columns } = staging.view();
    const hasWishes = columns.some(({ use }) => use === 'hide' || use === 'publish');
    const loss = staging.changes.losses.find(isHeavyLoss);
    const { broken, waits } = await imports.breachesOf(staging);
    const promises = countPromises(broken);
    const reason = [
      review && 'It was asked to wait.',
      loss && `It would remove ${loss.lost} of the ${loss.shown} names in ${loss.list}.`,
      notes.hadWishes && !hasWishes && 'Its column for anonymity has gone.',
    ].find(Boolean);
    if ((reason || waits) && (review || !staging.changesNothing)) {
      await imports.withholdMeanwhile(staging, written.withPrivateRelatives);
      const why = reason || `It would break ${promises}.`;
      const meanwhile =
        !reason && (await this.#commitAllBut(broken, written))
          ? "The promised donors stay as they are until this is approved. Everyone else's changes are on the wall."
          : 'The wall keeps what it has until this is approved, but whoever has become anonymous is off it.';
      return {
        outcome: 'waiting',
        batch: id,
        words: `${why} ${meanwhile}${questionsInWords(staging.open)}${written.remarks}`,
        questions: staging.open.questions,
      };
    }
    const changed = await imports.commit(id, `the sync of ${connection.name}`);
    const { catalog, erasures } = await readCatalog(this.#options.database);
    const digest = catalog.sources.find((one) => one.id === staging.source.id)?.digest ?? '';
    notes.committed = { table: written.digest, digest, erasures, hasErased: staging.erasedCount > 0 };
    notes.hadWishes = hasWishes;
    if (staging.erasedCount > 0)
      remark +=
        ' It still has someone who was erased here, so it is read whole each time until they are deleted there.';
    if (broken.length > 0) remark += ` It has broken ${promises}, since a partner's name had to leave the wall.`;
    remark += questionsInWords(staging.open);
    remark += problemsInWords(rowsWithProblems);
    remark += written.remarks;
    const { questions } = staging.open;
    return changed
      ? { outcome: 'changed', words: changesInWords(staging.changes) + remark, questions }
      : { outcome: 'unchanged', words: `Nothing new.${remark}`, questions };
  }

  /** Returns false, and commits nothing, if the other donors' changes would break a promise too, as a household's can. */
  async #commitAllBut(broken: readonly BrokenAgreement[], written: WrittenTable): Promise<boolean> {
    const { connection, imports } = this.#options;
    const keys = broken.map(({ key }) => key);
    const rest = await this.#stage(written, keys);
    const { waits } = await imports.breachesOf(rest);
    if (waits || rest.changesNothing) await imports.discard(rest.batch.id);
    else await imports.commit(rest.batch.id, `the sync of ${connection.name}`);
    return !waits;
  }

  async #write(delivery: ConnectorTable | Buffer, waiting?: Set<string>): Promise<WrittenTable> {
    const { connection, context, notes, scratch } = this.#options;
    const { digest, lines } = await writeTable(scratch, bytesOf(delivery, notes.details, waiting));
    const table = Buffer.isBuffer(delivery) ? undefined : delivery;
    return {
      digest: `${READER_VERSION} ${connection.titles} ${digest}`,
      lines,
      mapping: table?.mapping ?? {},
      remarks: (table?.remarks?.() ?? []).map((remark) => ` ${remark}`).join(''),
      withPrivateRelatives: table?.withPrivateRelatives,
      relativesToCheck: table?.relativesToCheck,
      delivery: this.#connector.details?.(context) && delivery,
    };
  }

  async #stage({ mapping, remarks }: WrittenTable, keptDonors?: string[]): Promise<Staging> {
    const { connection, imports, scratch } = this.#options;
    const settings = { mode: 'replace', titles: connection.titles, mapping } as const;
    const staging = await imports.stage({
      path: scratch,
      file: connection.name,
      source: connection.name,
      settings,
      keptDonors,
    });
    if (staging.records.length > 0) return staging;
    await imports.discard(staging.batch.id);
    throw new Error(`It gave no donors at all. Check that it is the right sheet, list or query.${remarks}`);
  }

  /** This source's donors on the screens, and their relatives, whose details are missing or old. The missing come first. */
  #lackingDetails(donors: readonly KnownDonor[], source: string, { relativesToCheck }: WrittenTable): LackingDetails[] {
    const { context, notes, state, shownLists } = this.#options;
    if (!this.#connector.details?.(context)) return [];
    const rules = state.catalog.rules.filter(({ levels }) => levels.some(({ id }) => shownLists.includes(id)));
    const members = rules.flatMap((rule) =>
      [...membersOf(rule, donors, state.day)].flatMap(([list, own]) => (shownLists.includes(list) ? own : [])),
    );
    const ids = members.flatMap(({ donor: { withheld, records } }) =>
      withheld && withheld !== 'unclear'
        ? []
        : records.flatMap((record) => (record.source === source && record.id) || []),
    );
    const shown = new Set(ids);
    const dependents = new Map<string, string[]>();
    for (const id of shown) for (const one of [id, ...(relativesToCheck?.get(id) ?? [])]) appendTo(dependents, one, id);
    const fetchedAt = (id: string): number =>
      notes.details[id]?.isNameOnly && shown.has(id) ? 0 : (notes.details[id]?.at ?? 0);
    return [...dependents]
      .filter(([id]) => fetchedAt(id) < Date.now() - DETAILS_MAX_AGE_MS)
      .sort(([a], [b]) => fetchedAt(a) - fetchedAt(b))
      .map(([id, own]) => ({ id, donors: own, isNameOnly: !shown.has(id) }));
  }

  /** Returns those that today's calls did not stretch to. */
  async #fetchDetails(lacking: LackingDetails[]): Promise<LackingDetails[]> {
    const { context, notes, media } = this.#options;
    const details = this.#connector.details?.(context);
    const quota = details?.dailyCalls ?? Infinity;
    const budget = quota * DETAILS_SHARE - (notes.calls?.day === today() ? notes.calls.count : 0);
    for (const [at, { id, isNameOnly }] of lacking.entries()) {
      if (!details || context.calls + details.calls > budget) return lacking.slice(at);
      context.progress("Reading donors' details", at / lacking.length);
      try {
        const { fields, photos } = await details.of(id, isNameOnly);
        const stored = await Promise.all(photos.map((bytes) => storePhoto(media, 'photo', [bytes]).catch(() => [])));
        notes.details[id] = {
          at: Date.now(),
          isNameOnly,
          fields: { ...fields, ...Object.fromEntries(stored.flat().map((photo, slot) => [photoFields[slot], photo])) },
        };
      } catch (error) {
        if (error instanceof QuotaExceededError) return lacking.slice(at);
        throw error;
      }
    }
    return [];
  }
}
