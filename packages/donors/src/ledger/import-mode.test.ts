import { expect, test } from 'vitest';
import { Reading, readDonors } from '../reader/read-donors';
import { proposeMode } from './import-mode';
import { nextRecords } from './source-records';

const giftOf = (day) => [`Ida Lind${'abcdefghijklmnopqrstuvwxyz'[day % 26]}`, '50', `2026-01-${10 + (day % 20)}`];
const tableOf = (gifts) => {
  const rows = [['Name', 'Amount', "Date rec'd"], ...gifts];
  return { rows, rowNumbers: rows.map((_, at) => at + 1), assumed: [] };
};
const january = Array.from({ length: 20 }, (_, day) => giftOf(day));
const newGift = ['Hal Reyl', '5', '2026-02-01'];

test.each([
  ['the whole list with a correction', [...january.with(4, ['Fay Dacre', '50', '2026-01-14']), newGift], 'replace'],
  ['new gifts alone', [newGift, january[19]], 'add'],
  ['a period that has moved on', [...january.slice(2), newGift], 'add'],
])('after a list of gifts with no ids, %s is proposed rightly', (_, gifts, mode) => {
  const { columns } = new Reading(tableOf(january)).choice;
  const previous = nextRecords([], readDonors(tableOf(january)), columns, 'add');
  expect(proposeMode(readDonors(tableOf(gifts)), previous).mode).toBe(mode);
});

test('a few new names are added to a long list, and do not replace it', () => {
  const { columns } = new Reading(tableOf(january)).choice;
  const previous = nextRecords([], readDonors(tableOf(january)), columns, 'add');
  const names = { rows: [['Name'], ['Hal Reyl'], ['Fay Dacre']], rowNumbers: [1, 2, 3], assumed: [] };
  expect(proposeMode(readDonors(names), previous).mode).toBe('add');
});
