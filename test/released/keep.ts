// Keeps a canvas, a bundle and a data folder of this version. Run it once for each release, after a build.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { solidSvg } from '../support/canvases';
import { editorOf } from '../support/editor-api';
import { serve } from '../support/serve';

const home = `test/released/${JSON.parse(readFileSync('package.json', 'utf8')).version}`;
if (existsSync(home)) throw new Error(`${home} is there already, and must stay as it is.`);
cpSync('canvases/tour', `${home}/canvas`, { recursive: true });

// With a file to play, it stores no samples.
const server = await serve(`${home}/canvas/canvas.json`);
const editor = editorOf(server);
const donors = 'ID,Name,Amount,Story\n1,Inès Valcourt,5000,Class of 1988\n2,Corin Ames,50,\n3,Secretia Hidden,70,';
await editor.must('POST', '/donors/commit', await editor.must('POST', '/donors/stage?name=a.csv', Buffer.from(donors)));
const levels = [{ name: 'Patrons', from: 100_000 }, { name: 'Friends' }];
const { lists } = await editor.must('POST', '/donors/saveRule', { name: 'Levels', levels, pledges: true });
const [{ key }] = (await editor.must('POST', '/donors/browse', { query: 'Secretia' })).rows;
await editor.must('POST', '/donors/mark', { key, mark: { anonymous: true } });
const { id } = await editor.must('POST', '/canvases/starter', { lists, organisation: 'Halden Trust' });
const { revision, content } = await editor.draft(id);
content.files['crest.svg'] = (await editor.upload('crest.svg', solidSvg('gold'))).body.file;
await editor.must('PUT', `/canvases/${id}`, { content, base: revision, writer: 'keep' });
await editor.publish(id);
const campaign = await editor.must('POST', '/campaigns', { name: 'Roof', goal: 1_000_000, public: true });
await editor.must('POST', `/campaigns/${campaign.id}/pledges`, {
  id: 'first-paper-pledge',
  details: { name: 'Hal Dacre', cents: 25_000 },
  received: false,
});
await editor.must('POST', '/screens/schedules', {
  name: 'Opening hours',
  otherwise: id,
  slots: [{ canvas: 'dark', from: '22:00', until: '06:00' }],
});
await editor.must('POST', '/people/keys', { name: 'Crestron' });
writeFileSync(`${home}/bundle.zip`, await editor.bytes(`/canvases/${id}/export`));
const { path } = await editor.must('POST', '/access/first-link');
await editor.must('POST', '/access/redeem', {
  token: path.split('#')[1],
  name: 'staff',
  password: 'a released password',
});
await server.stop();
cpSync(server.data, `${home}/data`, { recursive: true, filter: (path) => !/(-shm|-wal|\.lock)$/.test(path) });
