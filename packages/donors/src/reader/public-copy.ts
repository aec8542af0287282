import type { Answers } from '../donor';
import type { Table } from '../table';
import { readDonors } from './read-donors';

/** An answer can bring on another question, though never many in a row. */
const MAX_ROUNDS = 3;

/**
 * The answers with which a file that Laurel wrote from a public list shows all of it again. Staff have settled its
 * doubts once, and the copy must not raise them anew.
 */
export function answersForPublicCopy(table: Table, nameColumn?: string): Answers | undefined {
  const answers: Answers = {};
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { questions, account } = readDonors(table, { nameColumn, answers });
    const keys = [
      ...questions.flatMap(({ key, answer, choices }) => (!answer && choices.includes('no') ? key : [])),
      ...account.leftOff.flatMap(({ questionId }) => questionId ?? []),
    ];
    if (keys.length === 0) break;
    for (const key of keys) answers[key] = 'no';
  }
  return Object.keys(answers).length > 0 ? answers : undefined;
}
