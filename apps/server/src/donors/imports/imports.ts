import { randomBytes } from 'node:crypto';
import { copyFile, mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { foldedWords, type ImportSettings, importSettingsSchema } from '#donors';
import { type Batch, BREAKS_AGREEMENT_STATUS, type DonorArgs } from '#protocol';
import { readTable, type Table } from '#sources';
import { requireFreeSpace } from '../../platform/disk';
import { HttpError } from '../../platform/http-error';
import { serialQueue } from '../../platform/serial-queue';
import { brokenByImport, countPromises, type ImportBreaches } from '../agreements/agreement-checks';
import { collectGarbageAfter } from '../collect-garbage';
import type { DonorRepository } from '../store/donor-repository';
import type { DonorState } from '../store/donor-state';
import { applyAnonymity, commitRecords, holdDoubted, planOf, undoImport } from './record-commit';
import { applyCorrections, readCorrections } from './remembered-corrections';
import { batchOf, type Progress, Staging, type StoredBatch, sourceFor } from './staging';

const DEFAULT_SOURCE = 'Spreadsheet';

export interface NewBatch {
  /** Where the file lies. It is copied. */
  path: string;
  file: string;
  /** Without one, the source that was last imported into. */
  source?: string | undefined;
  /** Over those that the source remembers. */
  settings?: Partial<ImportSettings> | undefined;
  /** Takes the mode that suits the file, and not the one of last time. */
  proposesMode?: boolean;
  sample?: boolean;
  keptDonors?: StoredBatch['keptDonors'];
}

/** Whether a row of any sheet, or a comment, has all the words of one of these. */
function mentions(table: Table, texts: readonly string[]): boolean {
  const wanted = texts.map(foldedWords).filter((words) => words.length > 0);
  const isIn = (text: string): boolean => {
    const own = foldedWords(text);
    return wanted.some((words) => words.every((word) => own.includes(word)));
  };
  return [table, ...(table.otherSheets ?? [])].some(({ rows, comments = [] }) => {
    for (let at = 0; at < rows.length; at++) if (isIn(rows.at(at)?.join(' ') ?? '')) return true;
    return comments.some(({ text }) => isIn(text));
  });
}

/** Batches, from their staging to their commit. A staged batch outlasts a restart; one at a time is held read. */
export class Imports {
  readonly #repository: DonorRepository;
  readonly #folder: string;
  readonly #progress: Progress;
  #staging: Staging | undefined;
  readonly #enqueue = serialQueue();

  constructor(repository: DonorRepository, dataFolder: string, progress: Progress) {
    this.#repository = repository;
    this.#folder = join(dataFolder, 'staged');
    this.#progress = progress;
  }

  async all(): Promise<Batch[]> {
    const rows = await this.#repository.database.selectFrom('donor_batches').select('batch').execute();
    return rows.map(({ batch }) => batchOf(JSON.parse(batch)));
  }

  /** Throws, and keeps nothing, if the file is no table of donors. */
  async stage({ path, file, source, settings, sample = false, proposesMode, keptDonors }: NewBatch): Promise<Staging> {
    const state = await this.#repository.current();
    const live = await this.#repository.database.selectFrom('connections').select('connection').execute();
    const [last] = state.catalog.sources
      .filter((one) => !one.sample && !live.some(({ connection }) => JSON.parse(connection).name === one.name))
      .sort((a, b) => (b.importedAt ?? 0) - (a.importedAt ?? 0));
    const target = sourceFor(state, {
      source: source ?? last?.name ?? DEFAULT_SOURCE,
      sample,
      settings: importSettingsSchema.parse({}),
    });
    const id = randomBytes(8).toString('hex');
    const own = {
      ...target.settings,
      ...settings,
      mapping: { ...target.settings.mapping, ...settings?.mapping },
      answers: { ...target.settings.answers, ...settings?.answers },
    };
    const batch: StoredBatch = {
      id,
      file,
      source: target.name,
      settings: own,
      stagedAt: Date.now(),
      mends: {},
      sample,
      proposesMode,
      keptDonors,
    };
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    return this.#enqueue(async () => {
      try {
        await copyFile(path, join(this.#folder, id));
        await requireFreeSpace(this.#folder);
        // The sheet that was chosen last month may be called otherwise now.
        const staging = await this.#read(batch).catch((error: Error) => {
          if (!own.sheet || settings?.sheet) throw error;
          delete own.sheet;
          return this.#read(batch);
        });
        await this.#repository.database
          .insertInto('donor_batches')
          .values({ id, batch: JSON.stringify(batch) })
          .execute();
        return staging;
      } catch (error) {
        await rm(join(this.#folder, id), { force: true });
        throw error;
      }
    });
  }

  /** `fresh` also takes in the rows that were mended, and the donors that have changed, since it was read. */
  open(id: string, fresh: boolean): Promise<Staging> {
    return this.#enqueue(() => this.#open(id, fresh));
  }

  adjust({ id, source, settings }: DonorArgs<'adjust'>): Promise<void> {
    return this.#enqueue(async () => {
      const before = await this.#stored(id);
      const remembered: Partial<ImportSettings> =
        source === before.source
          ? {}
          : sourceFor(await this.#repository.current(), { ...before, source, settings }).settings;
      const answers = { ...remembered.answers, ...(settings.answers ?? before.settings.answers) };
      // Corrections are kept by row, and another sheet has other rows.
      const isSameSheet = settings.sheet === before.settings.sheet;
      const batch = {
        ...before,
        source,
        settings: {
          ...settings,
          ...remembered,
          sheet: settings.sheet,
          headerRow: isSameSheet ? settings.headerRow : undefined,
          answers,
        },
        mends: isSameSheet ? before.mends : {},
        remembered: isSameSheet ? before.remembered : undefined,
        proposesMode: before.proposesMode && settings.mode === before.settings.mode,
      };
      await this.#read(batch);
      await this.#save(batch);
    });
  }

  mend({ id, row, cells }: DonorArgs<'mend'>): Promise<void> {
    return this.#enqueue(async () => {
      const { batch, grid } = await this.#open(id, false);
      batch.mends[row] = cells && { ...batch.mends[row], ...cells };
      grid.mendedSince.add(row);
      await this.#save(batch);
    });
  }

  decideMatch({ id, match, decision }: DonorArgs<'decideMatch'>): Promise<void> {
    return this.#enqueue(async () => {
      const batch = await this.#stored(id);
      const { [match]: _, ...others } = batch.decisions ?? {};
      batch.decisions = decision ? { ...others, [match]: decision } : others;
      await this.#read(batch);
      await this.#save(batch);
    });
  }

  /** For a batch that has to wait: whoever asks for anonymity in it, or is in doubt, leaves the walls meanwhile. */
  withholdMeanwhile(staging: Staging, withPrivateRelatives?: ReadonlySet<string>): Promise<void> {
    return this.#enqueue(() => applyAnonymity(this.#repository, staging)).then(() =>
      this.holdDoubted(staging, withPrivateRelatives),
    );
  }

  holdDoubted(staging: Staging, withPrivateRelatives?: ReadonlySet<string>): Promise<void> {
    return this.#enqueue(() => holdDoubted(this.#repository, staging, withPrivateRelatives));
  }

  async breachesOf({ after }: Staging): Promise<ImportBreaches> {
    return brokenByImport(this.#repository.database, await this.#repository.current(), after);
  }

  /** A batch that would break an agreement waits, and only its wishes for privacy take effect. */
  async #refuseBreaches(staging: Staging): Promise<Staging> {
    const { broken, waits } = await this.breachesOf(staging);
    if (!waits) return staging;
    await applyAnonymity(this.#repository, staging);
    await holdDoubted(this.#repository, staging);
    throw new HttpError(
      BREAKS_AGREEMENT_STATUS,
      `this import would break ${countPromises(broken)}, so it has not been committed. It waits under Donors → Sources, and whoever asks for anonymity in it is off the wall already`,
    );
  }

  /** Returns whether anything has changed. */
  commit(id: string, by: string | null, breakPromises = false): Promise<boolean> {
    return this.#enqueue(async () => {
      const plan = await this.#open(id, true)
        .then((staging) => (breakPromises ? staging : this.#refuseBreaches(staging)))
        .then(planOf);
      // After a failure it must be read again in any case.
      this.#staging = undefined;
      collectGarbageAfter(plan.rowCount);
      await commitRecords(this.#repository, plan, by, (share) => {
        this.#progress('Saving', share);
        return requireFreeSpace(this.#folder);
      });
      await this.#discard(id);
      return !plan.changesNothing;
    });
  }

  undo(): Promise<void> {
    return this.#enqueue(() => undoImport(this.#repository));
  }

  /** Runs `work` while no batch is being read or committed. It can discard those that mention any of some texts. */
  exclusively<Result>(
    work: (discardMentioning: (texts: string[]) => Promise<string[]>) => Promise<Result>,
  ): Promise<Result> {
    return this.#enqueue(() => work((texts) => this.#discardMentioning(texts)));
  }

  /** Returns the names of their files. One that cannot be read may mention anyone. */
  async #discardMentioning(texts: readonly string[]): Promise<string[]> {
    const files: string[] = [];
    for (const { id, file } of await this.all()) {
      const batch = await this.#stored(id);
      const typed = Object.values(batch.mends).map((cells) => Object.values(cells ?? {}));
      const table = await this.#tableOf(batch).catch(() => undefined);
      if (table && !mentions(table, texts) && !mentions({ rows: typed, rowNumbers: [], assumed: [] }, texts)) continue;
      await this.#discard(id);
      files.push(file);
    }
    return files;
  }

  discard(id: string): Promise<void> {
    return this.#enqueue(() => this.#stored(id).then(() => this.#discard(id)));
  }

  async #discard(id: string): Promise<void> {
    if (this.#staging?.batch.id === id) this.#staging = undefined;
    await this.#repository.database.deleteFrom('donor_batches').where('id', '=', id).execute();
    await rm(join(this.#folder, id), { force: true });
  }

  async #stored(id: string): Promise<StoredBatch> {
    const row = await this.#repository.database
      .selectFrom('donor_batches')
      .select('batch')
      .where('id', '=', id)
      .executeTakeFirst();
    if (!row) throw new HttpError(404, 'that import has been committed or discarded');
    return JSON.parse(row.batch);
  }

  async #save(batch: StoredBatch): Promise<void> {
    await this.#repository.database
      .updateTable('donor_batches')
      .set({ batch: JSON.stringify(batch) })
      .where('id', '=', batch.id)
      .execute();
  }

  async #open(id: string, fresh: boolean): Promise<Staging> {
    const batch = await this.#stored(id);
    const state = await this.#repository.current();
    const serves = (held: Staging): boolean =>
      held.batch.id === id && (!fresh || (held.version === state.version && held.grid.mendedSince.size === 0));
    return this.#staging && serves(this.#staging) ? this.#staging : this.#read(batch);
  }

  async #tableOf({ id, file, settings }: StoredBatch): Promise<Table> {
    const held = this.#staging;
    const isHeld =
      held?.batch.id === id &&
      held.batch.settings.sheet === settings.sheet &&
      held.batch.settings.answers?.encoding === settings.answers?.encoding;
    if (isHeld) return held.table;
    this.#staging = undefined;
    return readTable(await readFile(join(this.#folder, id)), file, settings.sheet, settings.answers?.encoding);
  }

  /** Gives a batch the corrections that its source remembers, in place of another source's. */
  async #recallCorrections(batch: StoredBatch, table: Table, state: DonorState): Promise<void> {
    const source = sourceFor(state, batch).id;
    if (batch.remembered?.source === source) return;
    for (const row of Object.keys(batch.remembered?.rows ?? {})) delete batch.mends[Number(row)];
    const corrections = await readCorrections(this.#repository.database, source);
    const { edits, applied } = applyCorrections(corrections, table, batch.settings, state.hashKey);
    batch.mends = { ...edits, ...batch.mends };
    batch.remembered = { source, rows: applied };
  }

  async #read(batch: StoredBatch): Promise<Staging> {
    const { file } = batch;
    this.#progress('Opening the file', 0);
    try {
      const table = await this.#tableOf(batch);
      this.#staging = undefined;
      const state = await this.#repository.current();
      await this.#recallCorrections(batch, table, state);
      this.#staging = await Staging.of(batch, table, state, this.#progress);
      return this.#staging;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new HttpError(
        422,
        code === 'ENOENT' ? `${file} is no longer in the data folder; discard this import` : message,
      );
    }
  }
}
