// What staff decide about one donor.
import { randomBytes } from 'node:crypto';
import { BY_HAND, type KnownDonor, type Mark, nameKey, plainField, sourceOf, valueFor } from '#donors';
import type { Asked } from '#protocol';
import { HttpError } from '../../platform/http-error';
import type { DonorRepository } from './donor-repository';

export async function findDonor(books: DonorRepository, key: string): Promise<KnownDonor> {
  const donor = (await books.current()).find(key);
  if (!donor) throw new HttpError(404, 'there is no such donor; an import may have removed them');
  return donor;
}

export async function mark(books: DonorRepository, { key, mark }: Asked<'mark'>): Promise<void> {
  const [donor, { catalog, marks }] = [await findDonor(books, key), await books.current()];
  if (mark.name === '' && sourceOf(key) === BY_HAND)
    throw new HttpError(422, 'a donor who was added by hand needs a name');
  const fields = Object.entries(mark.fields ?? {}).map(([name, typed]) => {
    const field = catalog.fields.find((one) => one.key === name);
    const value = field && typed ? valueFor(field, typed, 'month-first') : typed;
    if (typeof value === 'object') throw new HttpError(422, `${name}: "${typed}" ${value.fault}`);
    return [name, value];
  });
  // Under each of their keys, so that it holds whichever of their sources is left.
  const identity =
    sourceOf(key) === BY_HAND && mark.name
      ? { id: '', nameKeys: [nameKey(mark.name)] }
      : { id: donor.record.id, nameKeys: donor.record.nameKeys };
  const next = (own: string): Mark => ({
    ...marks.get(own),
    ...mark,
    ...identity,
    fields: { ...donor.mark?.fields, ...Object.fromEntries(fields) },
  });
  await books.change(
    (own) =>
      own.fields.push(
        ...Object.keys(mark.fields ?? {})
          .filter((name) => !own.fields.some((field) => field.key === name))
          .map(plainField),
      ),
    donor.keys.map((own) => [own, next(own)]),
  );
}

export async function addDonor(books: DonorRepository, { name, list }: Asked<'addDonor'>): Promise<{ key: string }> {
  const key = `${BY_HAND}/${Date.now()}-${randomBytes(3).toString('hex')}`;
  await books.change(() => {}, [[key, { id: '', nameKeys: [nameKey(name)], name, pins: list ? [list] : [] }]]);
  return { key };
}

export async function removeDonor(books: DonorRepository, { key }: Asked<'removeDonor'>): Promise<void> {
  if (sourceOf(key) !== BY_HAND)
    throw new HttpError(409, 'a donor from a source would come back with its next import; hide them instead');
  if ((await findDonor(books, key)).mark?.anonymous)
    throw new HttpError(409, 'this record keeps their name off the walls; lift their anonymity first');
  await books.change(() => {}, [[key, null]]);
}
