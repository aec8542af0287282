import fc from 'fast-check';
import { expect, test } from 'vitest';
import { donorsOfFile, finish, membersOf, project, projectList, Reading, ruleSchema } from '#donors';
import { csvLine, readTable } from '#sources';
import { workbookOf } from '../support/workbook';

const OTHERS = ['Ines Valcourt', 'Tomas Reyl', 'Hal Dacre', 'Ida Aal', 'Corin Ames', 'Fay Orr'];
const wish = fc.constantFrom(
  'anonymous',
  'Do not list',
  'asked not to be named',
  'keep her name private',
  'no publicity please',
  'ne pas publier',
  'nicht nennen',
  'no publicar',
  'niet vermelden',
  'non pubblicare',
  'não divulgar',
);
const flag = fc.constantFrom(
  ['Anonymous', '', 'yes'],
  ['Anonym', 'nein', 'ja'],
  ['Publish', 'y', 'n'],
  ['OK to name on the wall?', 'Yes', 'No'],
  ['Omit from listings', '', 'x'],
  ['Publicar nombre', 'sí', 'no'],
);

/** Each way changes the table, in which `own` is the private donor's row. */
const ways = {
  note: ({ own, wish, at }) => (own[at('Notes')] = wish),
  'another column': ({ own, wish, at }) => (own[at('Fund')] = wish),
  'beyond the header': ({ own, wish }) => own.push(wish),
  'after the name': ({ own, wish, last }) => (own[last] += ` (${wish})`),
  'before the name': ({ own, first }) => (own[first] = `Anonymous - ${own[first]}`),
  column: ({ header, rows, own, flag: [title, usual, odd] }) => {
    header.push(title);
    for (const row of rows) if (row.length > 1) row.push(row === own ? odd : usual);
  },
  footnote: ({ own, wish, last, foot }) => {
    own[last] += '*';
    foot.push([`* ${wish}`]);
  },
  'a remark at the foot': ({ wish, foot }) => foot.push([`Note: Orla Veiled - ${wish}`]),
  'a remark in the title': ({ wish, titles }) => titles.push([`Orla Veiled: ${wish}`]),
  section: ({ rows, own, wish, foot }) => {
    rows.splice(rows.indexOf(own), 1);
    foot.push([`${wish}:`], own);
  },
  'a section that repeats her': ({ own, wish, foot }) => foot.push([`${wish}:`], [...own]),
  struck: ({ own, first }) => (own[first] = { value: own[first], struck: true }),
  comment: ({ own, wish, at }) => (own[at('Amount')] = { value: own[at('Amount')], comment: wish }),
  hidden: ({ own, hidden }) => hidden.push(own),
  sheet: ({ wish, sheets }) => (sheets[wish] = [['Orla Veiled']]),
};
const NEEDS_WORKBOOK = ['struck', 'comment', 'hidden', 'sheet'];

const manner = fc.record({
  way: fc.constantFrom(...Object.keys(ways)),
  wish,
  flag,
  others: fc.shuffledSubarray(OTHERS, { minLength: 2 }),
  place: fc.nat(),
  isSplit: fc.boolean(),
  columns: fc.shuffledSubarray(['Amount', 'Notes', 'Fund'], { minLength: 3 }),
  extras: fc.subarray(['id', 'title', 'headings', 'workbook', 'gaps']),
});

function fileOf({ way, wish, flag, others, place, isSplit, columns, extras }) {
  const has = (extra) => extras.includes(extra);
  const header = [...(has('id') ? ['ID'] : []), ...(isSplit ? ['First Name', 'Last Name'] : ['Name']), ...columns];
  const values = { Amount: '25', Notes: '', Fund: 'Ferns' };
  const rowOf = (name, id) => [
    ...(has('id') ? [String(id + 1)] : []),
    ...(isSplit ? name.split(' ') : [name]),
    ...columns.map((column) => values[column]),
  ];
  const rows = others.map(rowOf);
  const own = rowOf('Orla Veiled', 98);
  rows.splice(place % (rows.length + 1), 0, own);
  if (has('headings')) rows.splice(0, 0, ['Gold Circle']) && rows.splice(3, 0, ['Silver Circle']);
  const first = Number(has('id'));
  const table = { titles: has('title') ? [['Donor report 2026']] : [], foot: [], hidden: [], sheets: {} };
  ways[way]({
    ...table,
    header,
    rows,
    own,
    wish,
    flag,
    first,
    last: first + Number(isSplit),
    at: (name) => header.indexOf(name),
  });
  const all = [...table.titles, header, ...rows, ...table.foot].flatMap((row) => (has('gaps') ? [row, []] : [row]));
  if (!has('workbook') && !NEEDS_WORKBOOK.includes(way)) return Buffer.from(all.map(csvLine).join(''));
  return workbookOf({
    Donors: { rows: all, hiddenRows: table.hidden.map((row) => all.indexOf(row) + 1) },
    ...table.sheets,
  });
}

test('a wish for privacy, put anywhere in any supported way, never reaches a projection or a message', () => {
  const rule = ruleSchema.parse({ name: 'All', levels: [{ id: 'all', name: 'All' }] });
  fc.assert(
    fc.property(manner, (given) => {
      const reading = new Reading(readTable(fileOf(given), 'a file'));
      const file = finish(reading.read());
      const columns = Object.fromEntries(file.headers.map((_, column) => [`c${column}`, column]));
      const direct = project(file, { columns, sort: 'surname', locale: 'en' });
      const members = membersOf(rule, donorsOfFile(file, reading.choice.columns), '').get('all');
      const stored = projectList(members, rule, ['notes', 'fund'], {
        sort: 'surname',
        nameFormat: 'full',
        locale: 'en',
        variables: ['notes', 'fund'],
      });
      const told = [file.problems, file.assumed, file.questions, file.account.leftOff, file.account.sheets];
      expect(JSON.stringify([direct, stored, told])).not.toMatch(/orla|veiled/i);
      // Hiding everyone would pass that too.
      for (const { donors } of [direct, stored])
        expect(donors.map(({ name }) => name).sort()).toEqual(given.others.toSorted());
    }),
    { seed: 15, numRuns: 500 },
  );
});

test('no table of odd cells makes the reader throw', () => {
  const cell = fc.constantFrom(
    '',
    'Name',
    'Gold',
    'Total',
    'Ines Valcourt',
    'Anonymous',
    '*',
    '* private',
    'yes',
    'No',
    '5',
    '2025',
    '$5+',
    'Do not list:',
    'ID',
    'Level',
    '(',
    'constructor',
    'Amount',
  );
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 7 }), fc.boolean(), (rows, asSheets) => {
      const all = [...rows, ['Tomas Reyl']];
      const bytes = asSheets
        ? workbookOf({ Gold: all, Notes: rows.toReversed(), Private: rows.slice(3) })
        : Buffer.from(all.map(csvLine).join(''));
      expect(finish(new Reading(readTable(bytes, 'a file')).read()).donors).toBeInstanceOf(Array);
    }),
    { seed: 16, numRuns: 400 },
  );
});
