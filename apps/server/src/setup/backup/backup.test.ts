import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { expect, test } from 'vitest';
import { mediaPath } from '#protocol';
import { canvasOf, solidSvg, widget } from '../../../../../test/support/canvases';
import { laurel } from '../../../../../test/support/command';
import { editorOf } from '../../../../../test/support/editor-api';
import { scratchFolder } from '../../../../../test/support/folders';
import { screenOf, start } from '../../../../../test/support/running';
import { writeZip } from '../../platform/zip';

test('a backup made while serving brings everything back', async () => {
  const server = await start();
  const editor = editorOf(server);
  const canvas = canvasOf([widget('photo', 'image', { src: 'a.svg' })], {}, { name: 'Atrium' });
  await editor.publish(await editor.store(canvas, { 'a.svg': solidSvg('red') }));
  const zip = join(scratchFolder(), 'backup.zip');
  expect(await laurel(['backup', zip, '--data', server.data])).toMatchObject({ code: 0 });
  expect((await laurel(['restore', zip, '--data', server.data])).stderr).toContain('Stop it first');

  const data = scratchFolder({ key: 'an older key' });
  const { stdout } = await laurel(['restore', zip, '--data', data]);
  expect(readFileSync(join(/is now in (.+)\./.exec(stdout)[1], 'key'), 'utf8')).toBe('an older key');
  const again = await start(undefined, { data });
  expect((await screenOf(again)).all('show')[0].canvas.name).toBe('Atrium');
  expect(await (await fetch(again.url + mediaPath('a.svg', ''))).text()).toBe(solidSvg('red'));
  expect(await editorOf(again).must('GET', '/canvases')).toEqual(await editor.must('GET', '/canvases'));
  expect(readFileSync(join(data, 'key'))).toEqual(readFileSync(join(server.data, 'key')));
});

test('a backup from a newer Laurel, or no backup at all, changes nothing', async () => {
  const folder = scratchFolder({ 'words.zip': 'words' });
  new Sqlite(join(folder, 'newer.db')).exec(
    "create table kysely_migration (name); insert into kysely_migration values ('999-later')",
  );
  const newer = scratchFolder({
    'newer.zip': Buffer.concat(await writeZip([['laurel.db', join(folder, 'newer.db')]]).toArray()),
  });
  const data = scratchFolder({ key: 'kept' });
  for (const [zip, reason] of [
    [join(folder, 'words.zip'), 'it is not a zip'],
    [join(newer, 'newer.zip'), 'a newer Laurel'],
  ]) {
    expect(await laurel(['restore', zip, '--data', data])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(reason),
    });
  }
  expect(readdirSync(data)).toEqual(['key']);
});

test("a stopped server's database file is whole by itself", async () => {
  const server = await start();
  await editorOf(server).must('POST', '/canvases', { name: 'Atrium' });
  await server.stop();
  const copy = await start(undefined, {
    data: scratchFolder({ 'laurel.db': readFileSync(join(server.data, 'laurel.db')) }),
  });
  expect((await editorOf(copy).must('GET', '/canvases')).canvases.map(({ name }) => name)).toContain('Atrium');
});
