import { Select } from '@mantine/core';
import type { JSX } from 'react';
import type { Question } from '#donors';
import type { DonorSource } from '#widgets';

interface SourceQuestionsProps {
  source: DonorSource;
  questions: Question[];
  onChange(source: DonorSource): void;
}

/** The questions that a canvas's own file raises. They name nobody, since a designer may not see who is anonymous. */
export function SourceQuestions({ source, questions, onChange }: SourceQuestionsProps): JSX.Element[] {
  function answer({ id, key }: Question, choice: string | null): void {
    const others = Object.entries(source.answers ?? {}).filter(([name]) => name !== id && name !== key);
    const answers = choice ? [...others, [key, choice]] : others;
    onChange({ ...source, answers: answers.length > 0 ? Object.fromEntries(answers) : undefined });
  }

  return questions.map((question) => (
    <Select
      key={question.key}
      size="xs"
      label={question.text}
      placeholder={question.held > 0 ? 'Undecided, so kept off the wall' : 'Undecided'}
      data={question.choices.map((value, at) => ({ value, label: question.labels[at] ?? value }))}
      value={question.answer ?? null}
      onChange={(choice) => answer(question, choice)}
    />
  ));
}
