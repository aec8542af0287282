import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { laurel } from '../../../../../test/support/command';
import { scratchFolder } from '../../../../../test/support/folders';

const roll = [
  'Name,Amount,Notes,Listing',
  'Founders Circle,,,',
  'Ines Valcourt,900,Likes ferns,Yes',
  'Orla Veiled,800,,No',
  'Friends,,,',
  'Hal Dacre,5,,Yes',
];

function folder() {
  const cwd = scratchFolder({ 'a.csv': roll.join('\n') });
  return { cwd, run: (...args) => laurel(args, { cwd }) };
}

test('`donors` gives levels and questions, names nobody who is held, and takes an answer', async () => {
  const { run } = folder();
  const { stdout } = await run('donors', 'a.csv', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    donors: [{ name: 'Ines Valcourt', amount: 900, level: 'Founders Circle' }, { level: 'Friends' }],
    questions: [{ id: 'column-d', text: 'Does No under "Listing" keep a name off the wall?', choices: ['yes', 'no'] }],
    notes: [{ row: 3, column: 'Notes', text: 'Likes ferns' }],
  });
  expect(stdout).not.toContain('Veiled');
  expect((await run('donors', 'a.csv', '--answer', 'column-d=no')).stdout).toMatch(/^Ines Valcourt\nOrla Veiled\n/);
});

test.each([
  ['column-e=no', /no question "column-e".*column-d/],
  ['column-d=maybe', /Its choices are yes, no/],
])('`import --answer %s` is refused', async (answer, reason) => {
  const { code, stderr } = await folder().run('import', 'a.csv', '--commit', '--answer', answer);
  expect([code, stderr]).toEqual([1, expect.stringMatching(reason)]);
});

test('`import` remembers an answer', async () => {
  const { run } = folder();
  expect((await run('import', 'a.csv')).stdout).toContain('--answer column-d=yes');
  await run('import', 'a.csv', '--commit', '--answer', 'column-d=yes');
  expect((await run('import', 'a.csv')).stdout).not.toContain('Questions');
});

test('`init` takes an answer, and the levels that the file has', async () => {
  const { run, cwd } = folder();
  await run('init', 'wall', '--donors', 'a.csv', '--answer', 'column-d=no');
  expect(readFileSync(join(cwd, 'wall', 'founders-circle.csv'), 'utf8')).toContain('Orla Veiled');
});
