import { type Connector, type ConnectorContext, RECOGNITION } from '../connector';
import { giftTable, roleOfField } from '../gift-table';
import { forEachItem, getJson } from './api';
import { type Constituent, categoriesIn, updateCheckpoint } from './checkpoint';
import { detailsOf } from './details';
import { donorsIn } from './donors';

const MAX_CUSTOM_FIELDS = 400;
const DEFAULT_DAILY_CALLS = 1_000;

/** A saved list ignores every other filter, so it only says who is in it. */
async function membersOf(context: ConnectorContext, wanted: string): Promise<Set<string>> {
  const lists =
    (await getJson<{ value?: { id: string; name: string }[] }>(context, '/list/v1/lists?list_type=Constituent'))
      ?.value ?? [];
  const list = lists.find(({ id, name }) => id === wanted || name.toLowerCase() === wanted.toLowerCase());
  if (!list) {
    const names = lists.slice(0, 20).map(({ name }) => name);
    throw new Error(`There is no saved list "${wanted}". There are: ${names.join(', ') || 'none'}`);
  }
  const members = new Set<string>();
  await forEachItem<Constituent>(
    context,
    '/constituent/v1/constituents',
    [
      ['list_id', list.id],
      ['fields', 'id'],
    ],
    'Reading the saved list',
    ({ id }) => members.add(id),
  );
  return members;
}

export const raisersEdge: Connector = {
  async read(context) {
    const { savedList, nameFormat } = context.settings;
    const members = savedList ? await membersOf(context, savedList) : undefined;
    const checkpoint = await updateCheckpoint(context);
    // One that bears on a name is never left out.
    const categories = categoriesIn(checkpoint).filter(
      (category, at) => at < MAX_CUSTOM_FIELDS || roleOfField(category),
    );
    const fields = new Set(['Lookup number', 'Preferred name', ...categories, ...(nameFormat ? [RECOGNITION] : [])]);
    return giftTable([...fields], (recognitionOf) =>
      donorsIn(checkpoint, context.preview ? undefined : members, context, recognitionOf),
    );
  },
  details(context) {
    const { nameFormat, photos, photoTag } = context.settings;
    const calls = [nameFormat, photos, photoTag].filter(Boolean).length;
    if (calls === 0) return undefined;
    const dailyCalls = Number(context.settings.dailyCalls?.replace(/\D/g, '')) || DEFAULT_DAILY_CALLS;
    return { calls, dailyCalls, decidesName: Boolean(nameFormat), of: (...asked) => detailsOf(context, ...asked) };
  },
};
