import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { expect, test } from 'vitest';
import { canvasOf, widget } from '../../../../../test/support/canvases';
import { laurel } from '../../../../../test/support/command';
import { editorOf } from '../../../../../test/support/editor-api';
import { scratchFolder } from '../../../../../test/support/folders';
import { screenOf, start } from '../../../../../test/support/running';
import { LAUREL } from '../../../../../test/support/serve';

const many = ['ID,Name,Amount', ...Array.from({ length: 30_000 }, (_, at) => `${at + 1},Donor N${at},5`)].join('\n');
const cwd = () =>
  scratchFolder({
    'a.csv': 'Name,Amount,Anonymous\nInes Valcourt,tbd,\nSecretia Hidden,5,yes',
    'many.csv': many,
    'a.pdf': '%PDF-1.7',
  });

test('it changes nothing without --commit, and with it a running wall follows', async () => {
  const server = await start(canvasOf([widget('wall', 'donor-list', { lists: [{ source: { list: 'all' } }] })]));
  await editorOf(server).must('POST', '/donors/saveRule', { name: 'All', levels: [{ name: 'All' }] });
  const screen = await screenOf(server);
  const run = (...args) => laurel(['import', ...args, '--data', server.data], { cwd: cwd() });

  const { stdout } = await run('a.csv');
  expect(stdout).toContain(
    'Row 2, column Amount: "tbd" is not an amount.\n2 added, 0 changed, 0 moved, 0 removed.\nNothing was changed.',
  );
  expect(stdout).not.toContain('Secretia');
  expect((await editorOf(server).must('POST', '/donors/overview')).donors).toBe(0);
  expect((await run('a.csv', '--commit')).stdout).toContain('Committed.');
  await expect.poll(() => screen.heard.at(-1)[2]?.lists?.[0].end, { timeout: 10_000 }).toBe(1);
  expect(await run('a.pdf')).toMatchObject({ code: 1, stderr: expect.stringContaining('a.pdf is a PDF') });
});

/** Settles once a commit has written some of its donors. */
async function untilWriting(data) {
  const database = new Sqlite(join(data, 'laurel.db'), { timeout: 10_000 });
  while (database.prepare('select count(*) as records from donor_records').get().records < 1_200)
    await new Promise((resolve) => setTimeout(resolve, 2));
  database.close();
}

test('a server or a command that is killed in mid-commit leaves all of the batch or none', async () => {
  const server = await start(canvasOf([]));
  const editor = editorOf(server);
  const donors = async () => (await editor.must('POST', '/donors/overview')).donors;
  const { id } = await editor.must('POST', '/donors/stage?name=many.csv', Buffer.from(many));
  editor.call('POST', '/donors/commit', { id }).catch(() => {});
  await untilWriting(server.data);
  await server.stop('SIGKILL');
  await server.resume();
  expect([0, 30_000]).toContain(await donors());

  const command = spawn(
    process.execPath,
    [LAUREL, 'import', 'many.csv', '--commit', '--source', 'Other', '--data', server.data],
    { cwd: cwd() },
  );
  command.stderr.on('data', (text) => String(text).includes('Saving') && command.kill('SIGKILL'));
  await once(command, 'exit');
  expect((await donors()) % 30_000).toBe(0);

  await editor.call('POST', '/donors/commit', { id });
  expect((await editor.must('POST', '/donors/overview')).sources).toContainEqual(
    expect.objectContaining({ name: 'Spreadsheet', donors: 30_000 }),
  );
}, 90_000);
