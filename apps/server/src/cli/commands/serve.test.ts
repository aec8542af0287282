import { expect, test } from 'vitest';
import { canvasOf } from '../../../../../test/support/canvases';
import { laurel } from '../../../../../test/support/command';
import { editorOf } from '../../../../../test/support/editor-api';
import { scratchFolder } from '../../../../../test/support/folders';
import { start } from '../../../../../test/support/running';
import { openDatabase } from '../../platform/database/database';

const entriesIn = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test("a JSON log holds no key, and keeps the stack of an error in the donors' process", async () => {
  const server = await start(canvasOf([]), { args: ['--log-format', 'json', '--key', 'sesame'] });
  const database = await openDatabase({ data: server.data });
  await database.schema.dropTable('connections').execute();
  await database.destroy();
  expect((await editorOf(server).call('POST', '/donors/connections', {})).status).toBe(500);

  await expect
    .poll(() => entriesIn(server.output()))
    .toContainEqual({
      time: expect.any(String),
      level: 'error',
      msg: expect.stringContaining('POST /api/editor/donors/connections failed'),
      err: expect.objectContaining({ stack: expect.stringContaining('Connections.all') }),
    });
  expect(entriesIn(server.output())[0]).toMatchObject({
    level: 'info',
    msg: 'Laurel is playing "Test".',
    player: `${server.url}/player`,
  });
  expect(server.output()).not.toMatch(/sesame|welcome#/);
});

test('a start that fails says why in JSON too', async () => {
  const { code, stdout, stderr } = await laurel([
    'serve',
    'nowhere.json',
    '--data',
    scratchFolder(),
    '--log-format',
    'json',
  ]);
  expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
  expect(entriesIn(stdout)).toEqual([
    { time: expect.any(String), level: 'error', msg: 'There is no file nowhere.json.' },
  ]);
});
