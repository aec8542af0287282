import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { laurel } from '../support/command';
import { editorOf } from '../support/editor-api';
import { scratchFolder } from '../support/folders';
import { start } from '../support/running';
import { releasedVersions } from './release';

/** Each list's names, as the proof sheet has them. */
const listsOf = async (editor, id) =>
  (await editor.must('GET', `/donors/proof/${id}`)).lists.map(({ name, names, anonymous }) => [name, names, anonymous]);
const lists = [
  ['Patrons', ['Inès Valcourt'], 0],
  ['Friends', ['Corin Ames', 'Hal Dacre'], 1],
];

describe.each(releasedVersions())('what version %s stored', (version) => {
  const home = `test/released/${version}`;

  test('its canvas has no problems', async () => {
    expect((await laurel(['check', `${home}/canvas/canvas.json`])).stdout).toContain('no problems');
  });

  test('its bundle imports with its names, and publishes', async () => {
    const editor = editorOf(await start());
    const { id } = await editor.must('POST', '/canvases/import?name=bundle.zip', readFileSync(`${home}/bundle.zip`));
    expect((await editor.publish(id)).status).toBe(200);
    expect(await listsOf(editor, id)).toEqual(lists);
  });

  test('its data folder opens whole', async () => {
    const data = scratchFolder();
    cpSync(`${home}/data`, data, { recursive: true });
    const editor = editorOf(await start(undefined, { data }));
    await editor.must('POST', '/access/login', { name: 'staff', password: 'a released password' });
    const { canvases, playing } = await editor.must('GET', '/canvases');
    expect(canvases.find(({ id }) => id === playing)).toMatchObject({ name: 'Halden Trust', status: 'published' });
    expect(await listsOf(editor, playing)).toEqual(lists);
    const { files } = (await editor.draft(playing)).content;
    const picture = files[version === '0.1.0' ? 'backdrop.svg' : 'crest.svg'];
    expect(Buffer.from(await editor.bytes(`/media/${picture}`)).toString()).toMatch(/^<svg/);
    expect(await editor.must('GET', '/campaigns')).toContainEqual(
      expect.objectContaining({ name: 'Roof', totals: expect.objectContaining({ raised: 25_000 }) }),
    );
    expect((await editor.must('GET', '/screens')).schedules).toMatchObject([
      { name: 'Opening hours', otherwise: playing },
    ]);
    expect((await editor.must('GET', '/people')).keys).toMatchObject([{ name: 'Crestron' }]);
  });
});
