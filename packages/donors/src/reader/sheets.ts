import { couldBeName, isFullName, shareOf } from '../cells';
import { itemsOf } from '../lazy';
import { nameKey } from '../name-words';
import type { Sheet, Table } from '../table';
import { containsMatcher, exactMatcher } from '../vocabulary/phrases';
import { wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import { findHeaderRow } from './header-row';
import { headerKey, namesColumn } from './headers';
import { levelNameIn, levelScore } from './level-names';
import { keyFor, PRIVACY_CHOICES, quote } from './questions';

const SAMPLE_ROWS = 200;

export interface SheetPlan {
  sheet: Sheet;
  /** A sheet that is `unused` gives no names, but whoever is anonymous there is withheld from the others. */
  use: 'donors' | 'do-not-list' | 'notes' | 'unused';
  /** The level of all its donors. */
  level?: string;
}

const isNotesName = exactMatcher('notesSheets');
const isOtherName = containsMatcher('otherSheets');
const PERIOD =
  /\b(19|20)\d\d\b|\bfy ?\d\d|^q[1-4]\b|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\b ?\d*$|^\d+$/i;

interface SheetSample {
  sheet: Sheet;
  name: string;
  /** The keys of its headers. */
  header: string;
  hasNameHeader: boolean;
  names: Set<string>;
  hasNames: boolean;
}

function sampleOf(sheet: Sheet): SheetSample {
  const rows = [...itemsOf(sheet.rows, 0, SAMPLE_ROWS)];
  const headerIndex = findHeaderRow(rows, undefined);
  const header = rows[headerIndex] ?? [];
  const lines = rows.slice(headerIndex + 1).map((cells) =>
    cells
      .map((cell) => cell.trim())
      .filter(couldBeName)
      .slice(0, 2),
  );
  const hasNameHeader = header.some(namesColumn) && lines.length > 0;
  return {
    sheet,
    name: sheet.sheet ?? '',
    header: header.map(headerKey).filter(Boolean).join(),
    hasNameHeader,
    names: new Set(lines.map((cells) => nameKey(isFullName(cells[0] ?? '') ? (cells[0] as string) : cells.join(' ')))),
    hasNames:
      hasNameHeader ||
      shareOf(
        lines.map((cells) => cells[0] ?? ''),
        isFullName,
      ) >= 0.5,
  };
}

export const doNotListSheetQuestion = (name: string) => ({
  key: keyFor('do-not-list', name),
  text: `Should the names on the sheet ${quote(name)} be kept off the wall, on the other sheets too?`,
  choices: PRIVACY_CHOICES,
});

const isLevelName = ({ name }: SheetSample): boolean =>
  levelScore(name) >= 2 || (levelScore(name) === 1 && !isOtherName(name) && !PERIOD.test(name));

/** Sheets such as "Oak" and "Maple", which are alike in form, have different people, and are no years or copies. */
function mayBeLevel(sample: SheetSample, first: SheetSample): boolean {
  const isPlain = ({ name }: SheetSample): boolean => !isOtherName(name) && !PERIOD.test(name);
  if (isLevelName(sample)) return isLevelName(first) || isPlain(first);
  return isPlain(sample) && (isPlain(first) || isLevelName(first)) && sample.header === first.header;
}

/** What each of a workbook's sheets is for. The first that gives names comes first. */
export function planSheets(table: Table, { options, questions }: ReaderContext): SheetPlan[] {
  const order = table.sheets ?? [];
  const others = (table.otherSheets ?? []).toSorted(
    (a, b) => order.indexOf(a.sheet ?? '') - order.indexOf(b.sheet ?? ''),
  );
  const isDoNotList = (name: string): boolean =>
    wishIn(name) !== '' && questions.ask(doNotListSheetQuestion(name)).answer !== 'no';
  if (others.length === 0) return [{ sheet: table, use: isDoNotList(table.sheet ?? '') ? 'do-not-list' : 'donors' }];

  const samples = [table, ...others].map(sampleOf);
  const doNotLists = samples.filter(({ name }) => isDoNotList(name));
  const isNotes = (sample: SheetSample): boolean =>
    isNotesName(sample.name) ? !sample.hasNameHeader || sample.header.split(',').length < 2 : !sample.hasNames;
  const lists = samples.filter((sample) => !doNotLists.includes(sample) && !isNotes(sample));
  const asked = samples[0] as SheetSample;
  const first = options.sheet ? asked : (lists.find(({ sheet }) => !sheet.hidden) ?? asked);

  const repeats = (sample: SheetSample): boolean =>
    [...sample.names].filter((name) => first.names.has(name)).length > sample.names.size / 2;
  const levels = options.sheet
    ? []
    : lists.filter(
        (sample) => sample !== first && !sample.sheet.hidden && mayBeLevel(sample, first) && !repeats(sample),
      );

  function plan(sample: SheetSample): SheetPlan {
    const { sheet, name } = sample;
    const key = keyFor('sheet', name);
    if (doNotLists.includes(sample)) return { sheet, use: 'do-not-list' };
    if (sample === first) return { sheet, use: 'donors', level: levels.length > 0 ? levelNameIn(name) : undefined };
    if (!lists.includes(sample)) return { sheet, use: 'notes' };
    if (levels.includes(sample)) return { sheet, use: 'donors', level: levelNameIn(name) };
    if (options.sheet) return { sheet, use: 'unused' };
    const { answer } = questions.ask({
      key,
      text: `The ${sheet.hidden ? 'hidden ' : ''}sheet ${quote(name)} has names too. Are they donors for the wall? Meanwhile they are not read.`,
      choices: { yes: 'Yes, read them too', no: 'No, leave the sheet out' },
    });
    return {
      sheet,
      use: answer === 'yes' ? 'donors' : 'unused',
      level: isLevelName(sample) ? levelNameIn(name) : undefined,
    };
  }
  return [first, ...samples.filter((sample) => sample !== first)].map(plan);
}

const uses: Record<SheetPlan['use'], string> = {
  donors: 'Its names were read',
  'do-not-list': 'Its names are kept off the wall',
  notes: 'It was read as notes, and gives no names',
  unused: 'It gives no names, but whoever is anonymous there is withheld',
};

export const describeUse = ({ use, level }: SheetPlan): string =>
  use === 'donors' && level ? `${uses.donors} as a level` : uses[use];
