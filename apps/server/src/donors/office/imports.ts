import { randomBytes } from 'node:crypto';
import { copyFile, mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type Holding,
  headerSignature,
  type ImportSettings,
  importSettingsSchema,
  plainField,
  type Source,
  type StoredDonor,
  withDoubtsOf,
} from '#donors';
import type { Asked, Batch } from '#protocol';
import { readTable } from '#sources';
import { HttpError } from '../../platform/http-error';
import { serialQueue } from '../../platform/serial-queue';
import { type DonorRepository, digestOf } from './donor-repository';
import { type Progress, Staging, type StoredBatch, sourceFor } from './staging';

const MARKS_AT_ONCE = 500;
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
}

const holdingOf = ({ snapshot, digest, donors, gifts, importedAt }: Holding): Holding => ({
  snapshot,
  digest,
  donors,
  gifts,
  importedAt,
});

/** What a source keeps of a batch's settings. A mode that was only proposed is not kept, so that scripts go on as they were. */
function rememberedSettings({ batch, answers, headerCells }: Staging, before: Source | undefined): ImportSettings {
  const { headerRow, ...settings } = batch.settings;
  return {
    ...settings,
    answers,
    mode: batch.proposesMode ? (before?.settings.mode ?? 'add') : settings.mode,
    knownHeader: headerRow === undefined ? settings.knownHeader : headerCells && headerSignature(headerCells),
  };
}

/** Batches, from their staging to their commit. A staged batch outlasts a restart; one at a time is held read. */
export class Imports {
  readonly #books: DonorRepository;
  readonly #folder: string;
  readonly #progress: Progress;
  #staging: Staging | undefined;
  readonly #enqueue = serialQueue();

  constructor(books: DonorRepository, dataFolder: string, progress: Progress) {
    this.#books = books;
    this.#folder = join(dataFolder, 'staged');
    this.#progress = progress;
  }

  async all(): Promise<Batch[]> {
    const rows = await this.#books.database.selectFrom('donor_batches').select('batch').execute();
    return rows
      .map(({ batch }): StoredBatch => JSON.parse(batch))
      .map(({ mends: _, sample: __, proposesMode: ___, ...batch }) => batch);
  }

  /** Throws, and keeps nothing, if the file is no table of donors. */
  async stage({ path, file, source, settings, sample = false, proposesMode }: NewBatch): Promise<Staging> {
    const state = await this.#books.current();
    const live = await this.#books.database.selectFrom('connections').select('connection').execute();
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
    };
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    await copyFile(path, join(this.#folder, id));
    return this.#enqueue(async () => {
      try {
        // The sheet that was chosen last month may be called otherwise now.
        const staging = await this.#read(batch).catch((error: Error) => {
          if (!own.sheet || settings?.sheet) throw error;
          delete own.sheet;
          return this.#read(batch);
        });
        await this.#books.database
          .insertInto('donor_batches')
          .values({ id, batch: JSON.stringify(batch) })
          .execute();
        return staging;
      } catch (error) {
        await rm(join(this.#folder, id));
        throw error;
      }
    });
  }

  /** `fresh` also takes in the rows that were mended, and the donors that have changed, since it was read. */
  open(id: string, fresh: boolean): Promise<Staging> {
    return this.#enqueue(() => this.#open(id, fresh));
  }

  adjust({ id, source, settings }: Asked<'adjust'>): Promise<void> {
    return this.#enqueue(async () => {
      const before = await this.#stored(id);
      const remembered: Partial<ImportSettings> =
        source === before.source
          ? {}
          : sourceFor(await this.#books.current(), { ...before, source, settings }).settings;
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
        proposesMode: before.proposesMode && settings.mode === before.settings.mode,
      };
      await this.#read(batch);
      await this.#save(batch);
    });
  }

  mend({ id, row, cells }: Asked<'mend'>): Promise<void> {
    return this.#enqueue(async () => {
      const { batch, mendedSince } = await this.#open(id, false);
      batch.mends[row] = cells && { ...batch.mends[row], ...cells };
      mendedSince.add(row);
      await this.#save(batch);
    });
  }

  /** Anonymity first, so that it holds even if the rest never comes. */
  async honourWishes({ wishes }: Staging): Promise<void> {
    for (let from = 0; from < wishes.length; from += MARKS_AT_ONCE)
      await this.#books.change(() => {}, wishes.slice(from, from + MARKS_AT_ONCE));
  }

  /** For a batch that has to wait: takes the names that it casts doubt on off the walls meanwhile. */
  async holdDoubted({ source, donors }: Staging): Promise<void> {
    const held = await this.#withDoubts(source, donors);
    if (held === source) return;
    await this.#books.change(({ sources }) => {
      const now = sources.find(({ id }) => id === source.id);
      if (now?.snapshot === source.snapshot) Object.assign(now, holdingOf(held));
    });
    await this.#books.sweep(source.snapshot, held.snapshot);
  }

  /** Returns whether anything has changed. */
  commit(id: string, by: string | null): Promise<boolean> {
    return this.#enqueue(async () => {
      const staging = await this.#open(id, true);
      const { source, batch, donors, digest, fieldKeys, changesNothing } = staging;
      const differs = digest !== source.digest;
      const snapshot = differs
        ? await this.#books.write(donors, (share) => this.#progress('Saving', share))
        : source.snapshot;
      const spent = [snapshot];
      try {
        await this.honourWishes(staging);
        await this.#books.change((catalog) => {
          const now = catalog.sources.find((one) => one.id === source.id);
          if ((now?.snapshot ?? null) !== source.snapshot)
            throw new HttpError(
              409,
              `${source.name} has just been changed by another import; look at the changes again`,
            );
          const gifts = donors.reduce((sum, donor) => sum + donor.gifts.length, 0);
          const next = {
            ...source,
            settings: rememberedSettings(staging, now),
            open: staging.open,
            snapshot,
            digest,
            donors: donors.length,
            gifts,
            importedAt: Date.now(),
          };
          catalog.sources = now ? catalog.sources.map((one) => (one === now ? next : one)) : [...catalog.sources, next];
          if (source.sample || !differs) return;
          catalog.fields.push(
            ...fieldKeys.filter((key) => !catalog.fields.some((field) => field.key === key)).map(plainField),
          );
          spent.push(catalog.undo?.before.snapshot ?? null);
          catalog.undo = { source: source.id, before: holdingOf(source), file: batch.file, at: Date.now(), by };
        });
      } finally {
        await this.#books.sweep(...spent);
      }
      await this.#discard(id);
      return !changesNothing;
    });
  }

  async undo(): Promise<void> {
    const state = await this.#books.current();
    const { undo, sources } = state.catalog;
    const undone = sources.find(({ id }) => id === undo?.source);
    if (!undo || !undone) throw new HttpError(409, 'there is no import to undo');
    // A doubt about a name outlasts the import that raised it, as anonymity does.
    const before = await this.#withDoubts(undo.before, state.donorsOf(undone));
    await this.#books.change((catalog) => {
      const source = catalog.sources.find(({ id }) => id === undone.id);
      if (!source || catalog.undo?.at !== undo.at) throw new HttpError(409, 'there is no import to undo');
      Object.assign(source, before, { open: undefined });
      catalog.undo = null;
    });
    await this.#books.sweep(undone.snapshot, undo.before.snapshot);
  }

  async #withDoubts(holding: Holding, doubted: readonly StoredDonor[]): Promise<Holding> {
    if (!holding.snapshot || !doubted.some(({ doubts }) => doubts?.length)) return holding;
    const donors = withDoubtsOf(await this.#books.read(holding.snapshot), doubted);
    return donors
      ? { ...holding, snapshot: await this.#books.write(donors, () => {}), digest: await digestOf(donors) }
      : holding;
  }

  discard(id: string): Promise<void> {
    return this.#enqueue(() => this.#stored(id).then(() => this.#discard(id)));
  }

  async #discard(id: string): Promise<void> {
    if (this.#staging?.batch.id === id) this.#staging = undefined;
    await this.#books.database.deleteFrom('donor_batches').where('id', '=', id).execute();
    await rm(join(this.#folder, id), { force: true });
  }

  async #stored(id: string): Promise<StoredBatch> {
    const row = await this.#books.database
      .selectFrom('donor_batches')
      .select('batch')
      .where('id', '=', id)
      .executeTakeFirst();
    if (!row) throw new HttpError(404, 'that import has been committed or discarded');
    return JSON.parse(row.batch);
  }

  async #save(batch: StoredBatch): Promise<void> {
    await this.#books.database
      .updateTable('donor_batches')
      .set({ batch: JSON.stringify(batch) })
      .where('id', '=', batch.id)
      .execute();
  }

  async #open(id: string, fresh: boolean): Promise<Staging> {
    const batch = await this.#stored(id);
    const state = await this.#books.current();
    const serves = (held: Staging): boolean =>
      held.batch.id === id && (!fresh || (held.state === state && held.mendedSince.size === 0));
    return this.#staging && serves(this.#staging) ? this.#staging : this.#read(batch);
  }

  async #read(batch: StoredBatch): Promise<Staging> {
    const { id, file, settings } = batch;
    const known =
      this.#staging?.batch.id === id &&
      this.#staging.batch.settings.sheet === settings.sheet &&
      this.#staging.batch.settings.answers?.encoding === settings.answers?.encoding
        ? this.#staging.table
        : undefined;
    this.#staging = undefined;
    this.#progress('Opening the file', 0);
    try {
      const table =
        known ?? readTable(await readFile(join(this.#folder, id)), file, settings.sheet, settings.answers?.encoding);
      this.#staging = await Staging.of(batch, table, await this.#books.current(), this.#progress);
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
