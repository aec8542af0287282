// Changes to the rules, fields and sources.
import { type Catalog, DERIVED_FIELDS, fieldsInFormat } from '#donors';
import type { DonorArgs } from '#protocol';
import type { Database } from '../../platform/database/database';
import { HttpError } from '../../platform/http-error';
import { idFor } from '../ids';
import { changeCatalog } from '../store/catalog';
import type { DonorRepository } from '../store/donor-repository';
import { deleteDonors, readProfiles, writeProfileEdits } from '../store/profile-rows';

export async function saveRule(database: Database, rule: DonorArgs<'saveRule'>): Promise<{ lists: string[] }> {
  const thresholds = rule.levels.map(({ from }) => from ?? 0);
  if (new Set(thresholds).size < thresholds.length) throw new HttpError(422, 'two levels begin at the same amount');
  if (rule.levels.some(({ from, upTo }) => (from ?? 0) > (upTo ?? Infinity)))
    throw new HttpError(422, 'a list ends below the amount at which it begins');
  if (rule.period === 'dates' && rule.until && rule.since > rule.until)
    throw new HttpError(422, 'the last day is before the first');
  await changeCatalog(database, ({ rules, fields }) => {
    const known = [...fields.map(({ key }) => key), ...DERIVED_FIELDS];
    const unknown = fieldsInFormat(rule.style.format).find((key) => !known.includes(key));
    if (unknown) throw new HttpError(400, `style.format: {${unknown}} is neither a part of a name nor a field`);
    const at = rules.findIndex(({ id }) => id === rule.id);
    const others = rules.flatMap(({ id, levels }) => (id === rule.id ? [] : levels.map((level) => level.id)));
    for (const level of rule.levels) {
      if (!level.id || others.includes(level.id))
        level.id = idFor(level.name, [...others, ...rule.levels.map(({ id }) => id)]);
    }
    const pledges = rule.pledges ?? rules[at]?.pledges ?? false;
    if (at < 0)
      rules.push({
        ...rule,
        pledges,
        id: idFor(
          rule.name,
          rules.map(({ id }) => id),
        ),
      });
    else rules[at] = { ...rule, pledges };
  });
  return { lists: rule.levels.map(({ id }) => id) };
}

export function deleteRule(database: Database, { id }: DonorArgs<'deleteRule'>): Promise<void> {
  return changeCatalog(database, (catalog) =>
    Object.assign(catalog, { rules: catalog.rules.filter((rule) => rule.id !== id) }),
  );
}

export function saveField(database: Database, field: DonorArgs<'saveField'>): Promise<void> {
  return changeCatalog(database, ({ fields }) => {
    const at = fields.findIndex(({ key }) => key === field.key);
    fields[at < 0 ? fields.length : at] = field;
  });
}

/** Returns the revisions that nothing needs any more. */
async function removeSources(
  transaction: Database,
  catalog: Catalog,
  ids: readonly string[],
): Promise<(string | null)[]> {
  const sources = catalog.sources.filter(({ id }) => ids.includes(id));
  const spent = [...sources, catalog.undo?.before].map((one) => one?.snapshot ?? null);
  catalog.sources = catalog.sources.filter((source) => !sources.includes(source));
  catalog.rules = catalog.rules.filter(
    (rule) => !(rule.sources.length > 0 && rule.sources.every((id) => ids.includes(id))),
  );
  if (catalog.undo && ids.includes(catalog.undo.source)) catalog.undo = null;

  const profiles = [...(await readProfiles(transaction)).values()];
  for (const { id, sample } of sources) {
    const own = profiles.filter(({ identity }) => identity.source === id);
    if (sample)
      await deleteDonors(
        transaction,
        own.map((profile) => profile.id),
      );
    else
      await writeProfileEdits(
        transaction,
        own.map(({ id: donor, identity }) => ({ id: donor, identity: { ...identity, orphaned: true } })),
      );
    // A later source may get the same id, and number its people anew.
    await transaction.deleteFrom('donor_erasures').where('source', '=', id).where('kind', '=', 'id').execute();
    await transaction.updateTable('donor_erasures').set({ source: '' }).where('source', '=', id).execute();
    await transaction.deleteFrom('donor_corrections').where('source', '=', id).execute();
  }
  return spent;
}

/** What staff have decided stays with each person, so that nobody comes back by name who had asked not to. */
export async function deleteSource(
  { database, revisions }: DonorRepository,
  { id }: DonorArgs<'deleteSource'>,
): Promise<void> {
  let spent: (string | null)[] = [];
  await changeCatalog(database, async (catalog, transaction) => {
    spent = await removeSources(transaction, catalog, [id]);
  });
  await revisions.sweep(...spent);
}

/** A sample campaign stays if a real one lies beneath it. */
export async function removeSamples({ database, revisions }: DonorRepository): Promise<void> {
  let spent: (string | null)[] = [];
  await changeCatalog(database, async (catalog, transaction) => {
    spent = await removeSources(
      transaction,
      catalog,
      catalog.sources.flatMap(({ id, sample }) => (sample ? id : [])),
    );
    const { campaigns } = catalog;
    const invented = campaigns.filter(({ id, sample }) => sample && !campaigns.some(({ parent }) => parent === id));
    catalog.campaigns = campaigns.filter((campaign) => !invented.includes(campaign));
    for (const { id } of invented) await transaction.deleteFrom('pledges').where('campaign', '=', id).execute();
  });
  await revisions.sweep(...spent);
}
