import { isFullName } from '../cells';
import { wishIn } from '../vocabulary/privacy-text';
import { levelScore, splitHeading } from './level-names';
import { hasAboveWord, hasBelowWord } from './lines';

const MAX_LINE_LENGTH = 300;
const MONEY = String.raw`\p{Sc} ?\d+(?:[.,]\d+)*|\d+(?:[.,']\d+| \d{3}(?!\d))* ?(?:\p{Sc}|euros?|EUR|USD|CHF)`;
const AFTER_NAME = new RegExp(String.raw`(?<=[\s.…:(–—-])(?:${MONEY})(?=$|[\s),.;])`, 'gu');
const BEFORE_NAME = new RegExp(String.raw`^(${MONEY})[\s:–—-]+(\p{L}.*)`, 'u');
/** A figure with no currency is an amount only after a dash, a colon or a row of dots, and if it is no year. */
const FIGURE = /(?<= [-–—] |: |\.\. ?)(?!(?:19|20)\d\d\b)\d+(?:[.,]\d+)*(?=$| \()/gu;
/** What leads the eye from a name to its amount. The single full stop of "Jr." is the name's. */
const LEADER = /(?:[\s,…:(–—-]|(?<=[ .])\.|(?<![ .])\.(?=\.))+$/;

export const mayHoldAmount = (cell: string): boolean => cell.length <= MAX_LINE_LENGTH && /\d/.test(cell);

/** Whether most lines end in a figure, as "Ines Valcourt - 40" does. */
export const endInFigures = (rows: readonly string[][]): boolean =>
  rows.filter(([line = '']) => mayHoldAmount(line) && line.search(FIGURE) > 0).length > Math.max(1, rows.length / 2);

/** Parts "Ines Valcourt - $40 (cheque)" into three cells, so that the amount does not reach the wall with the name. */
export function splitOffAmount(cells: string[], hasFigures: boolean): string[] {
  const [line = ''] = cells;
  if (!mayHoldAmount(line)) return cells;
  // A remark about other rows, as "The $40 gift above is anonymous" is, must be read whole.
  if ((hasAboveWord(line) || hasBelowWord(line)) && wishIn(line)) return cells;
  const { range } = splitHeading(line);
  // The number in "Troop 412 - $135" begins no range.
  if (range !== '' && !/^\d+ ?[-–—] ?\p{Sc}/u.test(range)) return cells;
  const [, amount = '', following = ''] = BEFORE_NAME.exec(line) ?? [];
  if (amount && levelScore(following) === 0 && isFullName(following.replace(/\s*\(.*/, '')))
    return [following, amount, ...cells.slice(1)];

  for (const match of [...line.matchAll(AFTER_NAME), ...(hasFigures ? line.matchAll(FIGURE) : [])]) {
    const before = line.slice(0, match.index);
    const after = line.slice(match.index + match[0].length);
    const name = before.replace(LEADER, '');
    // As in "The $5 Friday Club".
    const isInsideName = /^ \p{Lu}/u.test(after) && before.trim() === name.trim();
    if (isInsideName || !/\p{L}/u.test(name)) continue;
    const rest = after.replace(/^[\s),.;:–—-]+/, '');
    // Brackets around a name can be what marks it as private.
    const closed = /\([^)]*$/.test(name) ? `${name})` : name;
    return [closed, match[0], ...(rest ? [rest] : []), ...cells.slice(1)];
  }
  return cells;
}
