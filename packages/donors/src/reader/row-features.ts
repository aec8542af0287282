import type { ReaderContext } from './context';
import type { Doubts } from './doubts';
import { PRIVACY_CHOICES } from './questions';

/** The rows that have each mark or look, for a legend to explain. */
export class RowFeatures {
  readonly #rows = new Map<string, number[]>();

  add(row: number, features: readonly string[]): void {
    for (const feature of features) {
      const rows = this.#rows.get(feature);
      if (!rows) this.#rows.set(feature, [row]);
      else if (rows.at(-1) !== row) rows.push(row);
    }
  }

  /** By mark, or by a legend's word for a look. A colour that nearly every row has marks nobody. */
  byFeature(rowCount: number): Map<string, number[]> {
    const colours = [...this.#rows].filter(
      ([feature, rows]) => feature.startsWith('colour ') && (rows.length < rowCount || rowCount === 1),
    );
    const coloured = [...new Set(colours.flatMap(([, rows]) => rows))];
    return new Map([...this.#rows, ['coloured', coloured]]);
  }
}

const unexplained = [
  { feature: '*', key: 'starred-names', subject: 'a star' },
  { feature: 'coloured', key: 'coloured-rows', subject: 'a colour' },
];

/** Asks about stars and colours that nothing explains. They mean many things, so they hide nobody meanwhile. */
export function askAboutFeatures(
  rowsWith: ReadonlyMap<string, number[]>,
  rowCount: number,
  isExplained: (feature: string) => boolean,
  doubts: Doubts,
  column: number,
  { questions }: ReaderContext,
): void {
  for (const { feature, key, subject } of unexplained) {
    const rows = rowsWith.get(feature) ?? [];
    // Rows that are banded are coloured by turns.
    if (rows.length === 0 || (feature === 'coloured' && rows.length > rowCount * 0.4) || isExplained(feature)) continue;
    const text = `Some names are marked with ${subject}, and the file does not say why. Does it keep a name off the wall? Meanwhile they show.`;
    const question = questions.ask({ key, text, choices: PRIVACY_CHOICES });
    question.rows = rows.slice(0, 3);
    for (const row of question.answer === 'yes' ? rows : [])
      doubts.add(row, { question, column, message: `It is marked with ${subject}` });
  }
}
