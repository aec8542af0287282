import { appendTo } from '../append-to';
import { hasEmail, yesOrNo } from '../cells';
import type { NameParts, Row } from '../donor';
import { nameKey } from '../name-words';
import type { RowName } from '../row-name';
import type { CellComment, CellStyle } from '../table';
import { isAboutOtherSubject, wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import type { Doubt } from './doubts';
import { columnKey, type FlagRule } from './flags';
import type { JoinedPart } from './layout';
import { nameColumnsIn } from './name-columns';
import { withoutWish } from './name-wishes';
import type { NoteReader, WrittenWish } from './notes';
import type { Section } from './outline';
import { keyFor, PRIVACY_CHOICES, quote } from './questions';
import { marksIn } from './remarks';

/** All that one row says of whether its name may show. */
export interface RowPrivacy {
  /** It is anonymous beyond doubt. */
  asked: boolean;
  doubts: Doubt[];
  wishes: WrittenWish[];
  /** Its marks and looks, which a legend may explain. */
  features: string[];
  /** The name without a wish that was written into it. */
  bareKeys: string[];
}

export interface RowPrivacySettings {
  part: JoinedPart;
  headers: readonly string[];
  flags: readonly FlagRule[];
  notes: NoteReader;
  /** The letters that may be another code page's, and the doubt about a name that has one. */
  encoding: { doubt: Doubt; letters: string[] } | undefined;
}

const WHOLE_NAMES = [
  'chosen',
  'recognition',
  'displayName',
  'name',
  'organisation',
  'first',
  'middle',
  'last',
  'suffix',
  'partnerName',
  'partnerFirst',
  'partnerLast',
] as const;

const BLANK = /blank|blanc|branco|empty|leer|vide|vac[ií]o|vazio|leeg|vuoto/i;

/** Letters in the colour of their background, which is how a name is blacked or whited out. */
function isInvisible({ color = '000000', fill = 'ffffff' }: CellStyle): boolean {
  const channel = (hex: string, at: number): number => Number.parseInt(hex.slice(at, at + 2), 16);
  return [0, 2, 4].every((at) => Math.abs(channel(color, at) - channel(fill, at)) < 48);
}

function commentsByRow({ block, columnOf }: JoinedPart): Map<number, CellComment[]> {
  const byRow = new Map<number, CellComment[]>();
  for (const { row, column, text } of block.sheet.comments ?? []) {
    const own = column - block.firstColumn;
    if (own < 0 || column >= block.endColumn) continue;
    const id = row + block.offset;
    appendTo(byRow, id, { row: id, column: columnOf[own] ?? 0, text });
  }
  return byRow;
}

/** Makes the function that looks through a row for anything that may be a wish for privacy. */
export function rowPrivacyReader(
  { part, headers, flags, notes, encoding }: RowPrivacySettings,
  { questions, remarks }: ReaderContext,
): (row: Row, parts: NameParts, name: RowName, isNewName: boolean, section: Section | undefined) => RowPrivacy {
  const { columns, nameColumn, nameQuestion } = part.choice;
  const { sheet, offset } = part.block;
  const nameColumns = nameColumnsIn(columns);
  const partColumns = WHOLE_NAMES.flatMap((role) => columns[role] ?? []);
  const skipped = new Set([
    ...partColumns,
    ...(columns.hideGift ?? []),
    ...flags.flatMap(({ column, listsNames }) => (listsNames ? column : [])),
  ]);
  const comments = commentsByRow(part);
  // "Name for the wall (leave blank to stay anonymous)".
  const anonymousIfBlank = (columns.recognition ?? []).filter(
    (column) => BLANK.test(headers[column] ?? '') && wishIn(headers[column] ?? ''),
  );
  const ask = (key: string, text: string): Doubt['question'] => questions.ask({ key, text, choices: PRIVACY_CHOICES });

  function readFlags({ cells, surplus, overflows, number }: Row, found: RowPrivacy): number[] {
    const decided: number[] = [];
    for (const { column, verdictOf, hidesOn, listsNames } of flags) {
      const cell = cells[column] ?? '';
      const verdict = verdictOf(cell);
      if (verdict) decided.push(column);
      if (verdict === 'asked') found.asked = true;
      else if (verdict) found.doubts.push(surplus > 0 && verdict.cell ? { ...verdict, cell: '' } : verdict);
      if (cell && (listsNames || (verdict && verdict !== 'asked' && verdict.cell)))
        remarks.push({ row: number, text: cell, isUnderWish: true, isOwn: !listsNames });
      // The true answer may have been pushed to the right, unless the cells too many are only trailing commas.
      if (verdict || surplus === 0 || hidesOn === undefined) continue;
      if (!cells.slice(column + 1, column + 1 + surplus).some((next) => yesOrNo(next) === hidesOn) && !overflows)
        continue;
      const question = ask(
        keyFor('slipped', ...cells),
        `A row has more cells than the header, so its answer on privacy may have slipped into another column. Keep that name off the wall?`,
      );
      found.doubts.push({ question, column, message: 'This may have slipped into another column' });
    }
    return decided;
  }

  function readNameCells(row: Row, parts: NameParts, key: string, found: RowPrivacy): void {
    for (const role of WHOLE_NAMES) {
      const text = parts[role];
      // A single plain word is a name or a placeholder, except where a donor was asked for their wording.
      if (!text || (role !== 'recognition' && /^[\p{L}'’]+$/u.test(text) && text.length < 20 && text < '\u3000'))
        continue;
      const column = columns[role]?.find((at) => row.cells[at]) ?? nameColumn;
      const written = withoutWish(text);
      // A donor's own wording is free text, and "No" or "None" there is no name.
      const isRefusal =
        role === 'recognition' &&
        (yesOrNo(text) === false ||
          /^(none|nothing|keine?r?|geen|aucun|ningun[oa]|nessuno|nenhum|no,? thanks?( you)?)\.?$/i.test(text) ||
          (wishIn(text) !== '' && !/^(\p{Lu}\S* )+\p{Lu}\S*$/u.test(text.replace(/\b(Private|Only|Off|Out)\b/, 'x'))));
      if (written?.name && role !== 'first' && role !== 'last') found.bareKeys.push(nameKey(written.name));
      if (written && /^(first|last)$/.test(role))
        found.bareKeys.push(
          nameKey(role === 'first' ? `${written.name} ${parts.last ?? ''}` : `${parts.first ?? ''} ${written.name}`),
        );
      if (written?.isSure) found.asked = true;
      else if (written || isRefusal)
        found.wishes.push({ row: row.number, column, nameKey: key, text, wish: text, source: 'name' });
      found.features.push(...marksIn(text));
      if (/^[([].*[)\]]$/.test(text)) found.features.push('bracketed');
    }
  }

  function readStyles(row: Row, key: string, found: RowPrivacy): void {
    if (sheet.hiddenRows?.has(row.number - offset)) {
      const question = ask(
        'hidden-rows',
        'Some rows are hidden or filtered out in the workbook. Should those names be kept off the wall?',
      );
      found.doubts.push({ question, column: nameColumn, message: 'The row is hidden in the workbook' });
    }
    const styles = row.styles ? nameColumns.flatMap((column) => (row.cells[column] && row.styles?.[column]) || []) : [];
    const filled = row.styles ? row.cells.flatMap((cell, column) => (cell && row.styles?.[column]) || []) : [];
    if (filled.some(({ struck }) => struck) || styles.some(isInvisible)) {
      const question = ask(
        'struck-rows',
        'Some rows are struck through or blanked out in the workbook. Should those names be kept off the wall?',
      );
      found.doubts.push({ question, column: nameColumn, message: 'The row is struck through or blanked out' });
    }
    for (const { color, fill } of filled)
      if ((color || fill) && !isInvisible({ color, fill })) found.features.push(`colour ${color} ${fill}`);
    for (const look of ['italic', 'bold'] as const) if (styles.some((style) => style[look])) found.features.push(look);
    for (const { column, text } of comments.get(row.number) ?? []) {
      // Whatever someone troubled to pin to a name is worth a look, unless it is plainly about something else.
      const wish = wishIn(text) || (partColumns.includes(column) && !isAboutOtherSubject(text) ? text : '');
      if (wish) found.wishes.push({ row: row.number, column, nameKey: key, text, wish, source: 'comment' });
      else notes.keepNote({ row: row.number, column, text });
    }
  }

  return (row, parts, name, isNewName, section) => {
    const found: RowPrivacy = { asked: name.isPlaceholder, doubts: [], wishes: [], features: [], bareKeys: [] };
    const [key = ''] = name.keys;
    const decided = readFlags(row, found);
    for (const column of anonymousIfBlank) {
      if (row.cells[column]) continue;
      const question = ask(
        `${columnKey(headers, column)}blank`,
        `Does a blank under ${quote(headers[column] ?? '')} keep a name off the wall?`,
      );
      found.doubts.push({ question, column, message: 'A blank here may be a wish for privacy', kind: 'convention' });
    }
    if (isNewName) readNameCells(row, parts, key, found);
    for (let column = 0; column < row.cells.length; column++) {
      const text = row.cells[column];
      if (!text || decided.includes(column)) continue;
      // A second column of names is read only where the first is empty, and an address with a remark is no name.
      if (
        skipped.has(column) &&
        (!partColumns.includes(column) ||
          (!hasEmail(text) && (nameColumns.length < 2 || Object.values(parts).includes(text))))
      )
        continue;
      const wish =
        skipped.has(column) && !hasEmail(text)
          ? withoutWish(text)
            ? text
            : ''
          : notes.wishIn(text, row.number, column);
      if (wish) found.wishes.push({ row: row.number, column, nameKey: key, text, wish, source: 'note' });
      else if (text.length <= 3 || (text.endsWith('*') && text.length < 16))
        found.features.push(...marksIn(/^\p{L}$/u.test(text) ? `(${text})` : text));
    }
    if (row.styles || sheet.hiddenRows || comments.size > 0) readStyles(row, key, found);
    if (section?.question)
      found.doubts.push({
        question: section.question,
        column: nameColumn,
        message: 'It stands under a wish for privacy',
      });
    if (nameQuestion)
      found.doubts.push({
        question: nameQuestion,
        column: nameColumn,
        message: 'This does not look like a name',
        kind: 'spelling',
      });
    if (encoding?.letters.some((letter) => name.shown.includes(letter))) found.doubts.push(encoding.doubt);
    return found;
  };
}
