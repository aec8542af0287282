import {
  appendTo,
  columnLetter,
  type DonorFile,
  type Finding,
  type Reading,
  type ReadOptions,
  type Row,
} from '#donors';
import type { GridRow, RowPage } from '#protocol';

const wordsOf = ({ cell, message }: Finding): string =>
  cell === undefined ? message : `${cell ? `"${cell}"` : 'The cell'} ${message}`;

/** A staged file's rows as staff see them: each donor's together, with their problems. */
export class ImportGrid {
  /** Rows that were mended after the file was read. */
  readonly mendedSince = new Set<number>();
  /** The problems that belong to no row of the grid. */
  readonly notes: string[];
  readonly #reading: Reading;
  readonly #mends: NonNullable<ReadOptions['mends']>;
  readonly #findings = new Map<number, Finding[]>();
  /** Positions among the reading's rows; a donor's first is negative, counting from -1. */
  readonly #order: Int32Array;
  readonly #troubled: Int32Array;

  constructor(reading: Reading, file: DonorFile, mends: NonNullable<ReadOptions['mends']>) {
    this.#reading = reading;
    this.#mends = mends;
    for (const finding of file.findings) appendTo(this.#findings, finding.row, finding);

    const { numbers } = reading;
    const positions = new Int32Array((numbers.at(-1) ?? 0) + 1).fill(-1);
    for (let at = 0; at < numbers.length; at++) positions[numbers[at] as number] = at;
    this.notes = file.findings.flatMap((one) =>
      (positions[one.row] ?? -1) < 0
        ? `Row ${file.placeOf(one.row).row}, column ${columnLetter(one.column)}: ${wordsOf(one)}`
        : [],
    );

    const rowsByFirst = new Map<number | undefined, number[]>();
    for (const { rows } of file.donors) if (rows.length > 1) rowsByFirst.set(rows[0], rows);
    const placed = new Uint8Array(positions.length);
    this.#order = new Int32Array(numbers.length);
    let filled = 0;
    for (const number of numbers) {
      for (const own of placed[number] ? [] : (rowsByFirst.get(number) ?? [number])) {
        placed[own] = 1;
        this.#order[filled++] = own === number ? ~(positions[own] as number) : (positions[own] as number);
      }
    }
    this.#troubled = this.#order.filter((at) => this.#findings.has(numbers[at < 0 ? ~at : at] as number));
  }

  get rowsWithProblems(): number {
    return this.#troubled.length;
  }

  page(from: number, count: number, onlyProblems: boolean): RowPage<GridRow> {
    const all = onlyProblems ? this.#troubled : this.#order;
    const rows = [...all.subarray(from, from + count)].map((at): GridRow => {
      const row = this.#reading.rows.at(at < 0 ? ~at : at) as Row;
      const mend = this.#mends[row.number];
      const findings = mend === null ? [] : this.#findingsIn(row);
      return {
        number: row.number,
        place: this.#reading.places.placeOf(row.number),
        cells: row.cells,
        first: at < 0 || onlyProblems,
        skipped: mend === null,
        mended: Object.keys(mend ?? {}).map(Number),
        problems: findings.map((finding) => ({ column: finding.column, message: wordsOf(finding) })),
      };
    });
    return { total: all.length, rows };
  }

  #findingsIn(row: Row): Finding[] {
    return this.mendedSince.has(row.number) ? this.#reading.findingsIn(row) : (this.#findings.get(row.number) ?? []);
  }
}
