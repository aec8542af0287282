import { socketClient } from '../clients';
import { FILES, JPEG, PICTURE, wallOf } from './inputs';

/** A list's chunks are named by a hash of their content. Returns those names, from a data provider's data. */
export function chunksIn({ transcript }, data) {
  const keys = JSON.stringify(data).match(/(?<="key":")[^"]+/g) ?? [];
  return keys.map((key) => transcript.alias('chunk', key));
}

export async function canvases(context) {
  const { transcript, designer, manager, viewer, administrator } = context;
  const create = async (name, route, body) => transcript.alias(name, (await designer(route, body)).id);

  const picture = (await designer('POST /media?name=crest.svg', PICTURE)).file;
  const table = (await designer('POST /media?name=names.csv', Buffer.from(FILES['names.csv']))).file;
  await designer('POST /media?name=notes.exe', PICTURE);
  await designer('POST /media?name=broken.png', Buffer.from('no picture'));
  await viewer(`GET /media/${picture}`);
  await viewer(`GET /media/${table}`);

  const id = await create('canvas', 'POST /canvases', { name: 'Hall', width: 800, height: 600 });
  const path = `/canvases/${id}`;
  await designer('POST /canvases', {});
  await designer('POST /canvases', { name: 'Hall', template: 'none' });
  await designer(`GET ${path}`);
  await designer('GET /canvases/none');
  await designer(`POST ${path}/show`);
  const content = {
    canvas: wallOf('Hall', [{ list: 'patrons' }, { list: 'friends' }, { file: 'names.csv' }]),
    files: { 'crest.svg': picture, 'names.csv': table },
  };
  await designer(`PUT ${path}`, { content, base: 1, writer: 'one window' });
  await designer(`PUT ${path}`, { content: { ...content, files: {} }, base: 1, writer: 'another window' });
  await designer(`PUT ${path}`, { content: { canvas: { format: 1 }, files: {} }, base: 2, writer: 'one window' });
  await designer(`POST ${path}/publish`, { revision: 1 });
  await designer(`POST ${path}/publish`, { revision: 2 });
  await designer(`POST ${path}/show`);
  const miswired = structuredClone(content);
  miswired.canvas.pages[0].widgets[2].interactions[1].from = 'none';
  await designer(`PUT ${path}`, { content: miswired, base: 2, writer: 'one window' });
  await designer(`POST ${path}/publish`, { revision: 3 });
  const { number } = (await viewer(`GET ${path}/history`)).find(({ live }) => live);
  await designer(`POST ${path}/restore`, { number });
  await designer(`POST ${path}/restore`, { number: 99 });

  await viewer(`GET ${path}/thumbnail`);
  await designer(`PUT ${path}/thumbnail/4`, JPEG);
  await designer(`PUT ${path}/thumbnail/4`, JPEG, { headers: { 'content-type': 'image/jpeg' } });
  await viewer(`GET ${path}/thumbnail`);
  await viewer('GET /canvases/templates/lobby');
  await viewer('GET /canvases/templates/none');

  const essentials = ({ files }) => ({
    files: { 'canvas.json': files['canvas.json'], 'crest.svg': files['crest.svg'] },
  });
  await viewer(`GET ${path}/export`, undefined, { keep: essentials });
  await designer(`GET ${path}/export?private=1`);
  await administrator(`GET ${path}/export?private=1`, undefined, { keep: essentials });
  await manager('GET /donors/uses');
  const { version } = await manager(`GET /donors/proof/${id}`);
  await manager(`POST /donors/proof/${id}`, { version: 'stale' });
  await manager(`POST /donors/proof/${id}`, { version });
  await manager(`GET /donors/proof/${id}`);
  await manager('GET /donors/proof/none');

  context.copy = await create('copy', 'POST /canvases', { name: 'Copy', copyOf: id });
  await viewer('GET /canvases', undefined, {
    keep: (home) => ({ ...home, templates: home.templates.filter((template) => template.id === 'lobby') }),
  });
  await create('imported', 'POST /canvases/import?name=hall.zip', (await designer.send(`GET ${path}/export`)).bytes);
  await designer('POST /canvases/import?name=hall.zip', Buffer.from('no zip'));
  await create('from a template', 'POST /canvases', { name: 'Lobby', template: 'lobby' });
  await create('starter', 'POST /canvases/starter', { lists: ['patrons', 'friends'], organisation: 'Halden Trust' });
  await designer('POST /canvases/starter', { lists: [] });
  Object.assign(context, { canvas: id, content, picture });
}

export async function drafts(context) {
  const { designer, viewer, administrator, manager, copy, content, keys } = context;
  const open = (client, canvas) =>
    socketClient(context, `${client.who}'s editor`, '/draft', {
      auth: { canvas, editing: true },
      extraHeaders: { cookie: client.cookie() },
    });
  const preview = `/canvases/${copy}/preview`;
  await designer(`GET ${preview}/media?src=crest.svg`);
  await open(viewer, copy).hears('connect_error');
  await open(designer, 'none').hears('connect_error');

  const editor = open(designer, copy);
  await editor.hears('others');
  const [{ data }] = await editor.hears('review');
  const [chunk] = chunksIn(context, data);
  await designer(`GET ${preview}/data?widget=wall&question=${chunk}`);
  await designer(`GET ${preview}/data?widget=wall&question=none`);
  await designer(`GET ${preview}/media?src=crest.svg`);
  await designer(`GET ${preview}/media?src=names.csv`);

  // A trigger that is tried in the editor lets the preview fetch what its value names.
  const canvas = structuredClone(content.canvas);
  const crest = canvas.pages[0].widgets[1];
  crest.props.src = '${local_api}';
  crest.interactions = [{ from: 'local_api', output: 'crest', input: 'apply_exposed_variables' }];
  await designer(`PUT /canvases/${copy}`, { content: { ...content, canvas }, base: 1, writer: 'one window' });
  await editor.hears('saved');
  await editor.next('review', ({ revision }) => revision === 2);
  await designer(`GET ${preview}/media?src=crest.svg`);
  editor.socket.emit('trigger', { name: 'crest', value: 'crest.svg' });
  const second = open(administrator, copy);
  await editor.hears('others', (accounts) => accounts.length > 0);
  await designer(`GET ${preview}/media?src=crest.svg`);

  await manager('POST /donors/mark', { key: keys['Ada Wren'], mark: { name: 'Ada M. Wren' } });
  const before = JSON.stringify(data.wall.lists);
  chunksIn(context, await editor.hears('data', (_widget, { lists }) => JSON.stringify(lists) !== before));
  for (const { socket } of [editor, second]) socket.close();
}
