import { access, constants, readFile, stat } from 'node:fs/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  columnLetter,
  type DateOrder,
  type DonorFile,
  dateOrders,
  faultInFormat,
  type Problem,
  project,
  readDonors,
} from '#donors';
import { readTable, tableLimits } from '#sources';

interface Flags {
  json?: boolean;
  sort: 'source' | 'surname';
  nameFormat: string;
  sheet?: string;
  dateOrder?: DateOrder;
  nameColumn?: string;
  locale: string;
}

interface Report {
  donors: { name: string; amount: number | null; fields: Record<string, string> }[];
  anonymous: number;
  problems: Problem[];
  assumed: string[];
}

export const donorsCommand: Command = new Command('donors')
  .description('print the names in a donor file as a wall would show them, and what was assumed about the file')
  .argument('<file>', 'XLSX, CSV, TSV, or a name a line')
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
  .option('--locale <tag>', 'whose alphabet orders the surnames', 'en')
  .action(async (path: string, flags: Flags): Promise<void> => {
    checkLocale(flags.locale);
    const table = readTable(await checkDonorFile(path).then(() => readFile(path)), path, flags.sheet);
    const file = readDonors(table, flags);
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

export async function checkDonorFile(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new Error(`There is no file ${path}. Check its name and folder.`);
  if (found.isDirectory()) throw new Error(`${path} is a folder. Name a file in it.`);
  if (found.size > tableLimits.bytes) {
    throw new Error(`${path} is past the limit of ${tableLimits.bytes / 2 ** 20} MB for a donor file. Split it.`);
  }
  await access(path, constants.R_OK).catch((error: NodeJS.ErrnoException) => {
    throw new Error(
      `${path} cannot be read (${error.code}). Check its permissions, and close any program that has it open.`,
    );
  });
}

function reportOf(file: DonorFile, { sort, locale }: Flags, assumed: string[]): Report {
  // The total travels as one more column, under a name no variable can have, so that it too passes the projection.
  const total = ' cents';
  const columns = new Map<string, number>([[total, 0]]);
  for (const column of file.otherColumns) {
    const byHeader = (file.headers[column] ?? '').toLowerCase().replaceAll(' ', '_');
    const variable = byHeader && !columns.has(byHeader) ? byHeader : `column_${columnLetter(column).toLowerCase()}`;
    columns.set(variable, column + 1);
  }
  const withTotals = file.donors.map((donor) => ({ ...donor, cells: [String(donor.cents ?? ''), ...donor.cells] }));
  const list = project({ ...file, donors: withTotals }, { columns: Object.fromEntries(columns), sort, locale });
  const donors = list.donors.map(({ name, fields: all = {} }) => {
    const { [total]: cents, ...fields } = all;
    return { name, amount: cents === undefined ? null : Number(cents) / 100, fields };
  });
  return { donors, anonymous: list.anonymous, problems: file.problems, assumed };
}

function asText({ donors, anonymous, problems, assumed }: Report): string {
  const sections = [
    donors.map((donor) => donor.name),
    [`${donors.length} ${donors.length === 1 ? 'name' : 'names'} shown, ${anonymous} anonymous.`],
    titled('Assumed:', assumed),
    titled('Problems:', problemLines(problems, Infinity)),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n');
}

export function problemLines(problems: readonly Problem[], max = 50): string[] {
  const lines = problems.slice(0, max).map(({ row, column, message }) => `Row ${row}, column ${column}: ${message}.`);
  return problems.length > max
    ? [...lines, `${problems.length - max} more problems; "laurel donors" lists them all.`]
    : lines;
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
}
