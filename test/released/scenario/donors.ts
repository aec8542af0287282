import { setOf } from '../clients';
import { GIFTS, PHOTO } from './inputs';

const byKey = (items) => Object.fromEntries(items.map((item) => [item.key, item]));
/** Later releases may have more fields of their own. */
const overview = (manager) =>
  manager('POST /donors/overview', {}, { keep: (all) => ({ ...all, fields: byKey(all.fields) }) });

async function stage({ transcript, manager }, query, bytes) {
  return transcript.alias('batch', (await manager(`POST /donors/stage?${query}`, bytes)).id);
}

/** Lists every donor, and returns their keys by name. How a key is spelt is no promise. */
async function browse({ transcript, manager }) {
  const { rows } = await manager('POST /donors/browse', {});
  for (const { photo } of rows) if (photo) transcript.alias('photo', photo.split('/').at(-1));
  return Object.fromEntries(rows.map(({ name, key }) => [name, transcript.alias(`key of ${name}`, key)]));
}

export async function imports(context) {
  const { manager } = context;
  await overview(manager);
  await manager('POST /donors/stage', GIFTS);
  await manager('POST /donors/undo', {});
  const id = await stage(context, 'name=gifts.csv', GIFTS);
  const { settings } = await manager('POST /donors/batch', { id });
  await manager('POST /donors/batch', { id: 'none' });
  await manager('POST /donors/progress', { id }, { keep: (progress) => typeof progress });
  await manager('POST /donors/rows', { id, from: 1, count: 2 });
  await manager('POST /donors/rows', { id, onlyProblems: true });
  await manager('POST /donors/mend', { id, row: 7, cells: { 2: '90' } });
  await manager('POST /donors/mend', { id, row: 8, cells: null });
  await manager('POST /donors/adjust', { id, source: 'Annual fund', settings: { ...settings, mode: 'replace' } });
  await manager('POST /donors/rows', { id, from: 5 });
  await manager('POST /donors/tryLevels', { id });
  const ladder = { field: '', levels: [{ name: 'Patrons', from: 20_000 }] };
  await manager('POST /donors/tryLevels', { id, ladder });
  await overview(manager);
  await manager('POST /donors/commit', { id });
  await manager('POST /donors/commit', { id });

  const more = Buffer.from('Name,Amount\nTeo Marsh,40\n');
  await manager('POST /donors/discard', { id: await stage(context, 'name=gala.csv&source=Gala', more) });
  await manager('POST /donors/commit', { id: await stage(context, 'name=gala.csv&source=Gala', more) });
  await overview(manager);
  await manager('POST /donors/undo', {});
}

export async function donors(context) {
  const { transcript, manager, designer } = context;
  const levels = [{ name: 'Patrons', from: 100_000 }, { name: 'Friends' }];
  await manager('POST /donors/saveRule', { name: 'Levels', levels });
  await manager('POST /donors/saveRule', { name: 'Library', levels: [{ name: 'Readers' }], fund: 'Library' });
  await manager('POST /donors/saveRule', { name: 'Empty', levels: [] });
  const field = { key: 'class_year', type: 'number', values: [], required: false, unique: false, public: true };
  await manager('POST /donors/saveField', field);
  await designer('POST /donors/levels', {});

  const keys = await browse(context);
  const mark = (name, change) => manager('POST /donors/mark', { key: keys[name] ?? name, mark: change });
  await mark('Corin Ames', { name: 'The Ames Family', sortKey: 'Ames', pins: ['patrons'] });
  await mark('Odile Ferrant', { anonymous: true });
  await mark('Odile Ferrant', { anonymous: false, hidden: true });
  await mark('Inès Valcourt', { deceased: true, fields: { story: 'She built the reading room.' } });
  await mark('Inès Valcourt', { fields: { class_year: 'long ago' } });
  await mark('nobody', { hidden: true });
  const added = await manager('POST /donors/addDonor', { name: 'Ada Wren', list: 'friends' });
  await manager('POST /donors/addDonor', { name: '', list: 'friends' });
  await manager('POST /donors/removeDonor', { key: keys['Hal Dacre'] });

  await manager('POST /donors/photo?name=Hal%20Dacre.png', PHOTO);
  await manager(`POST /donors/photo?name=a.png&key=${encodeURIComponent(keys['Inès Valcourt'])}`, PHOTO);
  await manager('POST /donors/photo?name=Nobody.png', PHOTO);
  await manager('POST /donors/photo?name=Hal%20Dacre.png', Buffer.from('no picture'));
  context.keys = await browse(context);
  transcript.alias('key of Ada Wren', added.key);
  for (const name of ['The Ames Family', 'Secretia Veil', 'Ada Wren'])
    await manager('POST /donors/donor', { key: context.keys[name] });
  context.photo = (await manager('POST /donors/donor', { key: keys['Inès Valcourt'] })).photo;
  await manager('POST /donors/donor', { key: 'none' });
  await manager(`GET /donors/${context.photo}`);
  await manager('GET /donors/donor-photos/none.webp');
  for (const asked of [{ query: 'ines' }, { filter: 'list:patrons' }, { filter: 'withheld' }, { from: 1, count: 1 }])
    await manager('POST /donors/browse', asked);
  await manager('POST /donors/browse', { count: 0 });
  await manager('GET /donors/export');
  await manager('GET /donors/export?filter=list:patrons');
  await overview(manager);
}

export async function liveSources({ transcript, manager, crm, url }) {
  const connection = { kind: 'raisers-edge', name: 'CRM', settings: crm.settings, everyMinutes: 0 };
  await manager('POST /donors/saveConnection', { ...connection, settings: {} });
  const id = transcript.alias('connection', (await manager('POST /donors/saveConnection', connection)).id);
  await manager('POST /donors/testConnection', { id });
  await manager('POST /donors/sync', { id });
  const redirect = `${url}/editor/connected`;
  const { address } = await manager('POST /donors/authorize', { id, redirect });
  const back = new URL((await fetch(address, { redirect: 'manual' })).headers.get('location')).searchParams;
  transcript.alias('state', back.get('state'));
  await manager('POST /donors/redeem', Object.fromEntries(back));
  await manager('POST /donors/redeem', Object.fromEntries(back));
  await manager('POST /donors/testConnection', { id }, { keep: (all) => ({ ...all, headers: setOf(all.headers) }) });
  const { batch } = await manager('POST /donors/sync', { id, review: true });
  await manager('POST /donors/commit', { id: transcript.alias('batch', batch) });
  await manager('POST /donors/sync', { id, full: true });
  await manager('POST /donors/sync', { id: 'none' });
  await manager(
    'POST /donors/connections',
    {},
    { keep: (all) => all.map((one) => ({ ...one, secrets: setOf(one.secrets) })) },
  );
  await manager('POST /donors/deleteConnection', { id });
  await manager('POST /donors/connections', {});
}

export async function removals(context) {
  const { manager, designer, administrator, keys } = context;
  await manager('POST /donors/removeDonor', { key: keys['Ada Wren'] });
  await manager('POST /donors/deleteRule', { id: 'library' });
  await manager('POST /donors/deleteSource', { id: 'crm' });
  await manager('DELETE /campaigns/roof');
  await manager('DELETE /campaigns/books');
  await manager('DELETE /campaigns/none');
  await overview(manager);

  await designer(`DELETE /canvases/${context.canvas}`);
  await designer(`DELETE /canvases/${context.copy}`);
  await designer(`DELETE /screens/schedules/${context.schedule}`);
  await administrator(`DELETE /screens/${context.screenId}`);
  await context.screen.hears('disconnect');
  await context.connectScreen('a revoked screen', { pass: context.pass }).hears('connect_error');
  await designer(`DELETE /screens/schedules/${context.schedule}`);
}
