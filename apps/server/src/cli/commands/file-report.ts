// What the commands that read a donor file share: their options, and how they tell what was found.
import { access, constants, stat } from 'node:fs/promises';
import { InvalidArgumentError, Option } from 'commander';
import { suggest } from '#canvas';
import type { Account, Answers, Place, Problem, Question } from '#donors';
import { tableLimits } from '#sources';

export const FILE_FORMATS = 'an Excel, OpenDocument, CSV or Word file, or a name a line';

function addAnswer(text: string, earlier: Answers | undefined): Answers {
  const [, id, choice] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!id || !choice) throw new InvalidArgumentError("Write a question's id and a choice, such as column-d=yes.");
  return { ...earlier, [id.trim()]: choice.trim() };
}

function parseRow(text: string): number {
  if (!/^\d{1,7}$/.test(text)) throw new InvalidArgumentError("It is a row's number, or 0 for none.");
  return Number(text);
}

export const answerOption = (): Option =>
  new Option('--answer <id=choice>', 'answer a question about the file; it can be repeated').argParser(addAnswer);

export const headerRowOption = (): Option =>
  new Option('--header-row <number>', 'the row that is the header, or 0 for none').argParser(parseRow);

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

/** Refuses an answer that decides nothing, since whoever gave it believes that it does. */
export function checkAnswers(
  answers: Answers | undefined,
  questions: readonly Question[],
  { leftOff, keptRows }: Pick<Account, 'leftOff' | 'keptRows'>,
): void {
  for (const [id, choice] of Object.entries(answers ?? {})) {
    const isRow = keptRows.includes(id) || leftOff.some(({ questionId }) => questionId === id);
    const choices =
      questions.find((question) => question.id === id || question.key === id)?.choices ??
      (isRow ? ['yes', 'no'] : undefined);
    const ids = questions.map((question) => question.id);
    if (!choices)
      throw new Error(
        `--answer: the file raises no question "${id}".${suggest(id, ids)} Run the command without it to see the questions.`,
      );
    if (!choices.includes(choice))
      throw new Error(`--answer: "${choice}" is not a choice for ${id}. Its choices are ${choices.join(', ')}.`);
  }
}

export const describePlace = ({ row, sheet }: Place): string => `Row ${row}${sheet ? ` of "${sheet}"` : ''}`;

export function problemLines(problems: readonly Problem[], max = 50): string[] {
  const lines = problems
    .slice(0, max)
    .map((problem) => `${describePlace(problem)}, column ${problem.column}: ${problem.message}.`);
  return problems.length > max
    ? [...lines, `${problems.length - max} more problems; "laurel donors" lists them all.`]
    : lines;
}

/** The open questions, each with the options that answer it. */
export function questionLines(questions: readonly Question[]): string[] {
  const lines = questions.flatMap(({ id, text, choices, labels, answer, held }) => {
    const holding = held > 0 ? ` It holds back ${held} ${held === 1 ? 'name' : 'names'}.` : '';
    return answer ? [] : [text + holding, ...choices.map((choice, at) => `  --answer ${id}=${choice}   ${labels[at]}`)];
  });
  return titled('Questions:', lines);
}

export function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
}
