import type { Donor } from '../donor';
import { itemsOf } from '../lazy';
import { styleOf } from '../name-format';
import type { Sheet } from '../table';
import { containsMatcher } from '../vocabulary/phrases';
import { wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import type { Doubts } from './doubts';
import type { FileLayout } from './layout';
import { Mentions } from './mentions';
import { keyFor, PRIVACY_CHOICES, quote } from './questions';
import { withholdRelated } from './related';
import { applyRemarks, legendIn, marksIn } from './remarks';
import { askAboutFeatures, type RowFeatures } from './row-features';
import type { SheetPlan } from './sheets';

const MAX_NOTES_SHEET_ROWS = 5_000;

const hasColourWord = containsMatcher('coloured');

/** What reading the rows has gathered. */
export interface Evidence {
  plans: readonly SheetPlan[];
  layout: FileLayout;
  doubts: Doubts;
  features: RowFeatures;
  otherColumns: number[];
  /** Reads a sheet that gives no names, to find who is private there. */
  donorsOf(sheet: Sheet): Donor[];
}

/** Headers, comments outside the donors' rows and sheets of notes can all explain a mark or name someone. */
function collectRemarks({ plans, layout }: Evidence, { remarks, places }: ReaderContext): void {
  const hasComments = plans.some(({ sheet }) => sheet.comments?.length);
  const kept = new Set(hasComments ? layout.parts.flatMap(({ ids }) => [...ids]) : []);
  for (const { block } of layout.parts) {
    const { sheet, offset, headers, headerIndex } = block;
    const headerRow = offset + (sheet.rowNumbers[headerIndex] ?? 1);
    for (const text of headers)
      if (text.includes(' ') && (marksIn(text).length > 0 || legendIn(text)))
        remarks.push({ row: headerRow, text, isOwn: true });
    for (const { row, text } of sheet.comments ?? [])
      if (!kept.has(offset + row)) remarks.push({ row: offset + row, text });
  }
  for (const { sheet } of plans.filter(({ use }) => use === 'notes')) {
    const offset = places.reserve(sheet);
    let isUnderWish = false;
    for (const [at, cells] of [...itemsOf(sheet.rows, 0, MAX_NOTES_SHEET_ROWS)].entries()) {
      const text = cells.filter(Boolean).join(' ');
      const isWish = wishIn(text) !== '';
      remarks.push({ row: offset + (sheet.rowNumbers[at] ?? 0), text, isUnderWish: isUnderWish && !isWish });
      isUnderWish ||= isWish;
    }
  }
}

function withholdFromUnusedSheets(
  { plans, layout, doubts, donorsOf }: Evidence,
  mentions: Mentions,
  { questions, places }: ReaderContext,
): void {
  const column = layout.parts[0]?.choice.nameColumn ?? 0;
  for (const { sheet } of plans.filter(({ use }) => use === 'unused')) {
    const name = quote(sheet.sheet ?? '');
    const withheld = donorsOf(sheet).filter((donor) => donor.anonymous === 'asked' || donor.doubts?.length);
    const named = withheld.flatMap(({ nameKeys }) => nameKeys.flatMap((key) => mentions.donorsIn(key, false)));
    for (const donor of new Set(named.filter(({ anonymous }) => anonymous !== 'asked'))) {
      const text = `The sheet ${name} seems to keep the name in ${places.describe(donor.rows[0] ?? 0)} private. Keep it off the wall?`;
      const question = questions.ask({
        key: keyFor('elsewhere', name, donor.nameKeys[0] ?? ''),
        text,
        choices: PRIVACY_CHOICES,
      });
      doubts.hold(donor, { question, column, message: `The sheet ${name} may ask for privacy` });
    }
  }
}

/** Whoever stands both among the donors and under "Do not list" is one anonymous donor, not two. */
function countOnce(donors: readonly Donor[], { parts }: FileLayout): void {
  const listed = new Set(
    parts.flatMap(({ ids, outline }) =>
      outline.sections.flatMap(({ question }, at) => (question ? (ids[at] as number) : [])),
    ),
  );
  if (listed.size === 0) return;
  const isListed = ({ rows }: Donor): boolean => rows.every((row) => listed.has(row));
  const others = new Set(donors.flatMap((donor) => (isListed(donor) || !donor.anonymous ? [] : donor.nameKeys)));
  for (const donor of donors) {
    if (!donor.anonymous || !isListed(donor) || !donor.nameKeys.some((key) => others.has(key))) continue;
    Object.assign(donor, { gave: false, gifts: [], cents: null });
  }
}

/** Holds back every donor whom anything in the file may ask to keep private. */
export function withhold(donors: readonly Donor[], evidence: Evidence, context: ReaderContext): void {
  const { plans, layout, doubts, features, otherColumns } = evidence;
  const { remarks, options } = context;
  const nameColumn = layout.parts[0]?.choice.nameColumn ?? 0;
  const rowCount = layout.parts.reduce((sum, { ids }) => sum + ids.length, 0);
  const rowsWith = features.byFeature(rowCount);
  const hasStyles = plans.some(({ sheet }) => sheet.styles !== undefined || sheet.sheet !== undefined);
  const mentions = new Mentions(donors);
  const isExplained = (feature: string): boolean =>
    remarks.some(({ text }) =>
      feature === 'coloured' ? hasColourWord(text) : marksIn(text).includes(feature) || /asterisk|\bstar/i.test(text),
    );

  collectRemarks(evidence, context);
  applyRemarks(remarks, { donors, rowsWith, hasStyles, mentions, doubts, nameColumn }, context);
  askAboutFeatures(rowsWith, rowCount, isExplained, doubts, nameColumn, context);
  doubts.applyTo(donors);
  withholdFromUnusedSheets(evidence, mentions, context);
  withholdRelated(
    donors,
    { doubts, columns: layout.columns, nameColumn, otherColumns, style: styleOf(options.nameFormat ?? 'full') },
    context,
  );
  countOnce(donors, layout);
  for (const donor of donors) if (donor.gave) for (const question of doubts.questionsOf(donor)) question.held++;
}
