import { randomBytes } from 'node:crypto';
import { type Agreement, type AgreementTerms, agreementTermsSchema } from '#donors';
import type { Database } from '../../platform/database/database';
import { HttpError } from '../../platform/http-error';
import { editOf, findDonor } from '../edits/donor-edits';
import type { DonorEdit } from '../store/donor-repository';

const MAX_AGREEMENTS = 10_000;

export async function readAgreements(database: Database): Promise<Agreement[]> {
  const rows = await database.selectFrom('donor_agreements').selectAll().orderBy('id').execute();
  return rows.map(({ id, donor, terms }) => ({ ...agreementTermsSchema.parse(JSON.parse(terms)), id, donor }));
}

const notFound = (): HttpError => new HttpError(404, 'there is no such promise; someone may have deleted it');

function checkTerms({ state }: DonorEdit, { wording, list, canvas, from, until }: AgreementTerms): void {
  if (!wording && !list && !canvas) throw new HttpError(422, 'a promise needs a wording, a level or a canvas');
  if (list && !state.ruleOf(list)) throw new HttpError(422, `there is no level "${list}"`);
  if (from && until && until < from) throw new HttpError(422, 'the term ends before it begins');
}

/** Without an `id` it makes a new one. Returns its id. */
export async function saveAgreement(
  edit: DonorEdit,
  { id, key, ...terms }: AgreementTerms & { id?: string | undefined; key: string },
): Promise<string> {
  const { transaction, state } = edit;
  const donor = await findDonor(edit, key);
  checkTerms(edit, terms);
  const canvas = transaction.selectFrom('canvases').select('published').where('id', '=', terms.canvas);
  if (terms.canvas && !(await canvas.executeTakeFirst())?.published)
    throw new HttpError(422, `there is no published canvas "${terms.canvas}"`);
  // Only a donor about whom something is decided can still be found, and erased, after leaving every source.
  if (!donor.override) await edit.saveProfiles(editOf(state.index, donor.id, { override: { pins: [] } }));

  const row = { donor: donor.id, terms: JSON.stringify(terms) };
  if (id) {
    const update = transaction.updateTable('donor_agreements').set(row).where('id', '=', id);
    if (!(await update.returning('id').executeTakeFirst())) throw notFound();
    return id;
  }
  const { count } = await transaction
    .selectFrom('donor_agreements')
    .select(({ fn }) => fn.countAll().as('count'))
    .executeTakeFirstOrThrow();
  if (Number(count) >= MAX_AGREEMENTS)
    throw new HttpError(422, `Laurel keeps at most ${MAX_AGREEMENTS.toLocaleString('en')} promises`);
  const fresh = { ...row, id: randomBytes(6).toString('hex') };
  await transaction.insertInto('donor_agreements').values(fresh).execute();
  return fresh.id;
}

export async function deleteAgreement(database: Database, id: string): Promise<void> {
  if (!(await database.deleteFrom('donor_agreements').where('id', '=', id).returning('id').executeTakeFirst()))
    throw notFound();
}
