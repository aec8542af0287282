import { readFile } from 'node:fs/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  type Answers,
  columnLetter,
  type DateOrder,
  type DonorFile,
  dateOrders,
  faultInFormat,
  type LeftOff,
  NO_LEVEL,
  type Place,
  type Problem,
  project,
  type Question,
  readDonors,
} from '#donors';
import { readTable } from '#sources';
import {
  answerOption,
  checkAnswers,
  checkDonorFile,
  describePlace,
  FILE_FORMATS,
  headerRowOption,
  problemLines,
  questionLines,
  titled,
} from './file-report';

const TOTAL = ' cents';
const LEVEL = ' level';

interface Flags {
  json?: boolean;
  sort: 'source' | 'surname';
  nameFormat: string;
  sheet?: string;
  dateOrder?: DateOrder;
  nameColumn?: string;
  headerRow?: number;
  answer?: Answers;
  locale: string;
}

interface Report {
  donors: { name: string; amount: number | null; level?: string; fields: Record<string, string> }[];
  anonymous: number;
  problems: Problem[];
  /** Those that are open. */
  questions: Question[];
  assumed: string[];
  leftOff: (Place & LeftOff)[];
  unusedColumns: string[];
  sheets: { name: string; use: string }[];
  notes: (Place & { column: string; text: string })[];
}

export const donorsCommand: Command = new Command('donors')
  .description('print the names in a donor file as a wall would show them, and what was assumed about the file')
  .argument('<file>', FILE_FORMATS)
  .option('--json', 'print one JSON object')
  .addOption(new Option('--sort <order>', 'the order of the names').choices(['source', 'surname']).default('source'))
  .option(
    '--name-format <name>',
    'full, formal, surname-first, family, or a pattern such as "{title} {last}"',
    checkFormat,
    'full',
  )
  .option('--sheet <name>', "a workbook's sheet")
  .addOption(new Option('--date-order <order>', 'how to read 03/04/2025').choices(dateOrders))
  .option('--name-column <header>', "the column of names, by header or letter, as a source's nameColumn")
  .addOption(headerRowOption())
  .addOption(answerOption())
  .option('--locale <tag>', 'whose alphabet orders the surnames', 'en')
  .action(async (path: string, flags: Flags): Promise<void> => {
    checkLocale(flags.locale);
    const table = readTable(
      await checkDonorFile(path).then(() => readFile(path)),
      path,
      flags.sheet,
      flags.answer?.encoding,
    );
    const file = readDonors(table, { ...flags, answers: flags.answer });
    checkAnswers(flags.answer, file.questions, file.account);
    const report = reportOf(file, flags, [...table.assumed, ...file.assumed]);
    console.log(flags.json ? JSON.stringify(report, null, 2) : asText(report));
  });

function checkLocale(locale: string): void {
  try {
    Intl.getCanonicalLocales(locale);
  } catch {
    throw new Error(`--locale: "${locale}" is not a language tag. Use one such as en, de or sv-SE.`);
  }
}

function checkFormat(format: string): string {
  const fault = faultInFormat(format);
  if (fault) throw new InvalidArgumentError(`It ${fault}.`);
  return format;
}

function donorsOf(file: DonorFile, { sort, locale }: Flags): Pick<Report, 'donors' | 'anonymous'> {
  // The total and the level travel as two more columns, under names no variable can have, so that they too pass the projection.
  const columns = new Map([[TOTAL, 0]]);
  if (file.level) columns.set(LEVEL, file.level.column + 1);
  for (const column of file.otherColumns.filter((one) => !file.level?.isAdded || one !== file.level.column)) {
    const byHeader = (file.headers[column] ?? '').toLowerCase().replaceAll(' ', '_');
    const variable = byHeader && !columns.has(byHeader) ? byHeader : `column_${columnLetter(column).toLowerCase()}`;
    columns.set(variable, column + 1);
  }
  const withTotals = file.donors.map((donor) => ({ ...donor, cells: [String(donor.cents ?? ''), ...donor.cells] }));
  const list = project({ ...file, donors: withTotals }, { columns: Object.fromEntries(columns), sort, locale });
  const donors = list.donors.map(({ name, fields: all = {} }) => {
    const { [TOTAL]: cents, [LEVEL]: level, ...fields } = all;
    const hasLevel = level !== undefined && !(file.level?.isAdded && level === NO_LEVEL);
    return { name, amount: cents === undefined ? null : Number(cents) / 100, ...(hasLevel && { level }), fields };
  });
  return { donors, anonymous: list.anonymous };
}

function reportOf(file: DonorFile, flags: Flags, assumed: string[]): Report {
  const { headers, problems, account, placeOf } = file;
  const columnName = (column: number): string => headers[column] || columnLetter(column);
  const open = file.questions.filter(({ answer }) => !answer);
  return {
    ...donorsOf(file, flags),
    problems,
    questions: open.map(({ id, text, choices, labels, key, held, rows }) => ({
      id,
      text,
      choices,
      labels,
      key,
      held,
      rows: rows.map((row) => placeOf(row).row),
    })),
    assumed,
    leftOff: account.leftOff.map(({ row, ...rest }) => ({ ...placeOf(row), ...rest })),
    unusedColumns: account.unusedColumns.map(columnName),
    sheets: account.sheets,
    notes: account.notes.flatMap(({ row, column, text, isPrivate }) =>
      isPrivate ? [] : { ...placeOf(row), column: columnName(column), text },
    ),
  };
}

function asText(report: Report): string {
  const { donors, anonymous, problems, questions, assumed, leftOff, unusedColumns, sheets, notes } = report;
  const sections = [
    donors.map((donor) => donor.name),
    [`${donors.length} ${donors.length === 1 ? 'name' : 'names'} shown, ${anonymous} anonymous.`],
    questionLines(questions),
    titled('Assumed:', assumed),
    titled('Levels:', [...new Set(donors.flatMap(({ level }) => level ?? []))]),
    titled('Sheets:', sheets.length > 1 ? sheets.map(({ name, use }) => `${name}: ${use}.`) : []),
    titled(
      'Left off:',
      leftOff.map((one) => `${describePlace(one)}: ${one.reason}.`),
    ),
    titled('Columns that are not used:', unusedColumns.length > 0 ? [unusedColumns.join(', ')] : []),
    titled(
      'Notes to skim:',
      notes.map((note) => `${describePlace(note)}, column ${note.column}: ${note.text.replace(/\s+/g, ' ')}`),
    ),
    titled('Problems:', problemLines(problems, Infinity)),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n');
}
