import { appendTo } from '../append-to';
import type { Donor, Finding, Question } from '../donor';
import { addExample } from './questions';

/** Something in a row that may keep its donor off the wall, until its question is answered with no. */
export interface Doubt {
  question: Question;
  column: number;
  /** Says what was seen, and follows the cell if there is one. */
  message: string;
  cell?: string | undefined;
  /**
   * A `wish` that staff confirm makes the donor anonymous for good. A `convention` holds only while the file is so, and
   * `spelling` has nothing to do with privacy and ends with any answer.
   */
  kind?: 'wish' | 'convention' | 'spelling';
}

export const holds = ({ question: { answer }, kind }: Doubt): boolean =>
  answer === undefined || (kind !== 'spelling' && answer !== 'no');

export const findingOf = (row: number, { column, cell, message }: Doubt): Finding => ({
  row,
  column,
  cell,
  message: `${message}, so the name is kept off the wall`,
});

/** The doubts of a whole file, and what they do to its donors. */
export class Doubts {
  /** Why each withheld donor is so. */
  readonly reasons = new Map<Donor, string>();
  readonly #findings: Finding[];
  readonly #byRow = new Map<number, Doubt[]>();
  readonly #open = new Map<Donor, Doubt[]>();

  constructor(findings: Finding[]) {
    this.#findings = findings;
  }

  add(row: number, doubt: Doubt): void {
    appendTo(this.#byRow, row, doubt);
  }

  /** Applies the doubts that were added by row, now that it is known whose rows they are. */
  applyTo(donors: readonly Donor[]): void {
    for (const donor of this.#byRow.size > 0 ? donors : [])
      for (const row of donor.rows) for (const doubt of this.#byRow.get(row) ?? []) this.hold(donor, doubt, row);
    this.#byRow.clear();
  }

  hold(donor: Donor, doubt: Doubt, row = donor.rows[0] ?? 0): void {
    const { question, kind = 'wish' } = doubt;
    addExample(question, row);
    donor.doubts ??= [];
    const open = this.#open.get(donor) ?? [];
    if (!holds(doubt) || donor.anonymous === 'asked' || open.some((one) => one.question === question)) return;
    donor.anonymous = question.answer && kind === 'wish' ? 'asked' : 'unclear';
    if (!this.reasons.has(donor) || donor.anonymous === 'asked')
      this.reasons.set(donor, doubt.cell === undefined ? doubt.message : `A cell ${doubt.message}`);
    this.#open.set(donor, [...open, doubt]);
    if (question.answer) return;
    if (kind !== 'spelling') donor.doubts.push(question.key);
    this.#findings.push(findingOf(row, doubt));
  }

  /** The questions that keep a donor off the wall, answered or not. */
  questionsOf(donor: Donor): Question[] {
    return this.#open.get(donor)?.map(({ question }) => question) ?? [];
  }

  /** The unanswered doubts that hold a donor back. */
  openOf(donor: Donor): Doubt[] {
    return donor.anonymous === 'unclear'
      ? (this.#open.get(donor) ?? []).filter(({ question }) => !question.answer)
      : [];
  }
}
