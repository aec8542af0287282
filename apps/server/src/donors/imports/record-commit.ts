// Writing what a staged import has worked out.

import { setImmediate as pause } from 'node:timers/promises';
import {
  columnKey,
  type DonorRecord,
  type ImportSettings,
  type ProfileEdit,
  plainField,
  type Source,
  type SourceRevision,
  withDoubtsOf,
} from '#donors';
import { chunksOf } from '../../platform/database/bulk';
import type { Database } from '../../platform/database/database';
import { HttpError } from '../../platform/http-error';
import { restorePinsWithout } from '../edits/merged-levels';
import { changeCatalog, reserveIds, type StoredCatalog } from '../store/catalog';
import type { DonorRepository } from '../store/donor-repository';
import { readMergedIds, writeProfileEdits } from '../store/profile-rows';
import type { OnWritten } from '../store/record-rows';
import { type StoredCorrection, writeCorrections } from './remembered-corrections';
import type { Staging } from './staging';

const EDITS_PER_TRANSACTION = 2_000;

type StagedRecords = Pick<Staging, 'source' | 'records' | 'edits' | 'erasures'>;

/** All that a commit needs of a staged import. The rest, which has the whole file, can be freed meanwhile. */
export interface CommitPlan
  extends StagedRecords,
    Pick<Staging, 'batch' | 'fieldKeys' | 'changesRecords' | 'changesNothing' | 'open'> {
  rowCount: number;
  settings: ImportSettings;
  corrections: StoredCorrection[];
}

export function planOf(staging: Staging): CommitPlan {
  const { source, records, edits, erasures, batch, fieldKeys, changesRecords, changesNothing, open } = staging;
  const settings = staging.settingsToRemember();
  const corrections = staging.corrections();
  return {
    source,
    records,
    edits,
    erasures,
    batch,
    fieldKeys,
    changesRecords,
    changesNothing,
    open,
    rowCount: staging.table.rows.length,
    settings,
    corrections,
  };
}

const revisionOf = ({ snapshot, digest, donors, gifts, importedAt }: SourceRevision): SourceRevision => ({
  snapshot,
  digest,
  donors,
  gifts,
  importedAt,
});

const changedMeanwhile = ({ name }: Source): HttpError =>
  new HttpError(409, `${name} has just been changed by someone else; look at the changes again`);

function refuseAfterErasure({ erasures }: StoredCatalog, staging: StagedRecords): void {
  if (erasures !== staging.erasures) throw changedMeanwhile(staging.source);
}

/** Gives the new donors, who are numbered from -1 down, their ids for good. */
async function assignIds(database: Database, { records, edits }: StagedRecords): Promise<void> {
  const count = records.reduce((most, { donor }) => Math.max(most, -donor), 0);
  if (count === 0) return;
  const first = await reserveIds(database, count);
  for (const record of records) if (record.donor < 0) record.donor = first - record.donor - 1;
  for (const edit of edits) {
    if (edit.id < 0) edit.id = first - edit.id - 1;
    for (const pin of edit.override?.suspendedPins ?? []) if (pin.merged < 0) pin.merged = first - pin.merged - 1;
  }
}

async function writeEdits(database: Database, staging: StagedRecords, edits: readonly ProfileEdit[]): Promise<void> {
  for (const chunk of chunksOf(edits, EDITS_PER_TRANSACTION)) {
    await changeCatalog(database, async (_catalog, transaction, stored) => {
      refuseAfterErasure(stored, staging);
      // Staff may have merged one of them since the file was read, and merges must never form a ring.
      const merged = await readMergedIds(
        transaction,
        chunk.flatMap(({ id, merge }) => (merge ? id : [])),
      );
      await writeProfileEdits(
        transaction,
        chunk.map((edit) => (merged.has(edit.id) ? { ...edit, merge: undefined } : edit)),
      );
    });
    await pause();
  }
}

/** For a batch that has to wait: whoever has asked for anonymity in it is anonymous at once, whatever becomes of it. */
export async function applyAnonymity({ database }: DonorRepository, staging: Staging): Promise<void> {
  if (!staging.edits.some(({ override }) => override?.anonymous)) return;
  await assignIds(database, staging);
  const asking = new Set(staging.edits.flatMap(({ id, override }) => (override?.anonymous ? id : [])));
  await writeEdits(
    database,
    staging,
    staging.edits.filter(({ id, override }) => asking.has(id) && !override?.suspendedPins),
  );
}

/** A revision like this one in which the names that `doubted` holds back are held too. */
async function withDoubts(
  { revisions }: DonorRepository,
  revision: SourceRevision,
  doubted: readonly DonorRecord[],
): Promise<SourceRevision> {
  if (!revision.snapshot || !doubted.some(({ doubts }) => doubts?.length)) return revision;
  const records = withDoubtsOf(await revisions.read(revision.snapshot), doubted);
  const snapshot = records && (await revisions.write(records, revision.snapshot));
  return snapshot ? { ...revisionOf(revision), snapshot, digest: snapshot } : revision;
}

/** Those of these ids whose stored names a batch would change or remove, with a doubt that lasts until it is committed. */
async function renamedAmong(
  repository: DonorRepository,
  staging: Staging,
  ids: ReadonlySet<string>,
): Promise<DonorRecord[]> {
  const names = new Map(staging.records.flatMap(({ id, name }) => (ids.has(id) ? [[id, name] as const] : [])));
  // A doubt that is kept under a column is dropped by the next file that has the column.
  const doubts = [`${columnKey(['Anonymous'], 0)}relative`];
  return (await repository.current())
    .recordsOf(staging.source)
    .flatMap((record) => (ids.has(record.id) && names.get(record.id) !== record.name ? { ...record, doubts } : []));
}

/**
 * For a batch that has to wait: takes the names that it casts doubt on off the walls meanwhile. `withPrivateRelatives` are
 * the ids of the donors whose stored names may still name someone who has become anonymous.
 */
export async function holdDoubted(
  repository: DonorRepository,
  staging: Staging,
  withPrivateRelatives?: ReadonlySet<string>,
): Promise<void> {
  const { source, records } = staging;
  const renamed = withPrivateRelatives?.size ? await renamedAmong(repository, staging, withPrivateRelatives) : [];
  const held = await withDoubts(repository, source, [...renamed, ...records]);
  if (held === source) return;
  await changeCatalog(repository.database, async ({ sources }, transaction, stored) => {
    refuseAfterErasure(stored, staging);
    const now = sources.find(({ id }) => id === source.id);
    if (now?.snapshot === source.snapshot) Object.assign(now, held);
    await writeProfileEdits(
      transaction,
      staging.edits.filter(({ override }) => override?.anonymous === null),
    );
  }).finally(() => repository.revisions.sweep(source.snapshot, held.snapshot));
}

export async function commitRecords(
  { database, revisions }: DonorRepository,
  plan: CommitPlan,
  by: string | null,
  progress: OnWritten,
): Promise<void> {
  const { source, batch, records, fieldKeys, changesRecords, corrections } = plan;
  await assignIds(database, plan);
  const snapshot = changesRecords ? await revisions.write(records, source.snapshot, progress) : source.snapshot;
  const spent = [snapshot];
  try {
    // Anonymity first, so that it holds even if the rest never comes.
    await writeEdits(database, plan, plan.edits);
    await changeCatalog(database, async (catalog, transaction, stored) => {
      const now = catalog.sources.find((one) => one.id === source.id);
      if ((now?.snapshot ?? null) !== source.snapshot) throw changedMeanwhile(source);
      refuseAfterErasure(stored, plan);
      const next = {
        ...source,
        settings: plan.settings,
        open: plan.open,
        snapshot,
        digest: changesRecords ? (snapshot as string) : source.digest,
        donors: records.reduce((sum, { erased }) => sum + Number(!erased), 0),
        gifts: records.reduce((sum, { gifts }) => sum + gifts.length, 0),
        importedAt: Date.now(),
      };
      catalog.sources = now ? catalog.sources.map((one) => (one === now ? next : one)) : [...catalog.sources, next];
      await writeCorrections(transaction, source.id, corrections, Object.values(batch.remembered?.rows ?? {}));
      if (!changesRecords) return;
      if (source.sample) return void spent.push(source.snapshot);
      catalog.fields.push(
        ...fieldKeys.filter((key) => !catalog.fields.some((field) => field.key === key)).map(plainField),
      );
      spent.push(catalog.undo?.before.snapshot ?? null);
      catalog.undo = { source: source.id, before: revisionOf(source), file: batch.file, at: Date.now(), by };
    });
  } finally {
    await revisions.sweep(...spent);
  }
}

export async function undoImport(repository: DonorRepository): Promise<void> {
  const state = await repository.current();
  const { undo, sources } = state.catalog;
  const undone = sources.find(({ id }) => id === undo?.source);
  if (!undo || !undone) throw new HttpError(409, 'there is no import to undo');
  // A doubt about a name outlasts the import that raised it, as anonymity does.
  const before = await withDoubts(repository, undo.before, state.recordsOf(undone));
  const records = await repository.revisions.read(before.snapshot);
  const donors = records.filter(({ erased }) => !erased).length;
  // Without their pin, a donor whose only gifts came with the import would leave the wall.
  const pins = restorePinsWithout(
    state.index,
    (id) => state.index.identityOf(id)?.source === undone.id && !records.some(({ donor }) => donor === id),
  );
  await changeCatalog(repository.database, async (catalog, transaction, { erasures }) => {
    const source = catalog.sources.find(({ id }) => id === undone.id);
    if (!source || catalog.undo?.at !== undo.at) throw new HttpError(409, 'there is no import to undo');
    if (erasures !== state.erasures) throw changedMeanwhile(source);
    Object.assign(source, before, { donors, open: undefined });
    catalog.undo = null;
    await writeProfileEdits(transaction, pins);
  }).finally(() => repository.revisions.sweep(undone.snapshot, undo.before.snapshot, before.snapshot));
}
