import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { donorsCommand } from './donors';

let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'laurel-donors-'));
  const rows = [
    'First Name,Last Name,Amount,Class Year,Anonymous',
    'Ines,Valcourt,"$1,250.50",1988,',
    'Corin,Ames,20,1990,yes',
    '',
    'Tomas,Reyl,tbd,,',
  ];
  await writeFile(join(folder, 'gifts.csv'), rows.join('\r\n'));
});

afterAll(() => rm(folder, { recursive: true }));

async function run(file: string, ...flags: string[]): Promise<string> {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await donorsCommand.parseAsync([join(folder, file), ...flags], { from: 'user' });
    return log.mock.calls.join('\n');
  } finally {
    log.mockRestore();
  }
}

test('--json lists the donors, counts the anonymous and places the problems', async () => {
  expect(JSON.parse(await run('gifts.csv', '--json'))).toEqual({
    donors: [
      { name: 'Ines Valcourt', amount: 1250.5, fields: { class_year: '1988' } },
      { name: 'Tomas Reyl', amount: null, fields: {} },
    ],
    anonymous: 1,
    problems: [{ row: 5, column: 'Amount', message: '"tbd" is not an amount' }],
    assumed: expect.arrayContaining(['Row 1 is the header.']),
    questions: [],
    leftOff: [{ row: 3, kind: 'anonymous', reason: 'The file says that they are anonymous' }],
    unusedColumns: ['Class Year'],
    sheets: [],
    notes: [],
  });
});

test('the plain form follows the order and the format', async () => {
  const text = await run('gifts.csv', '--sort', 'surname', '--name-format', 'surname-first');
  expect(text).toMatch(/^Reyl, Tomas\nValcourt, Ines\n\n2 names shown, 1 anonymous\./);
  expect(text).not.toContain('Ames');
});

test('what cannot be read is an error that names the cause', async () => {
  await expect(run('missing.csv')).rejects.toThrow(/There is no file .*missing\.csv/);
  await expect(run('.')).rejects.toThrow(/is a folder/);
  await expect(run('gifts.csv', '--locale', 'no such')).rejects.toThrow(/not a language tag/);
});
