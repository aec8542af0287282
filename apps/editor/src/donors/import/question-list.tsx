import './review.css';
import { Anchor, Badge, Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { Check } from 'lucide-react';
import { type JSX, useState } from 'react';
import { type Answers, PRIVACY_CHOICES } from '#donors';
import type { BatchQuestion, BatchView, ExampleRow } from '#protocol';
import { pluralize } from '../../shell/format';
import { formatPlace } from './place';

const QUESTIONS_A_PAGE = 4;
const MAX_UNFOLDED_ANSWERS = 4;

/** An answer that is undefined is taken back. */
export type Answer = (answers: Partial<Answers>) => void;

function Examples({ rows }: { rows: ExampleRow[] }): JSX.Element {
  return (
    <ul className="example-rows" aria-label="Example rows">
      {rows.map((row, at) => (
        <li key={String(at)}>
          <span className="example-place">{row.row > 0 ? formatPlace(row) : 'Earlier'}</span>
          {row.cells.map(({ header, text, isSubject }, column) => (
            <span key={String(column)} data-subject={isSubject || undefined}>
              {isSubject && header && <small>{header}: </small>}
              <bdi>{text || '(blank)'}</bdi>
            </span>
          ))}
        </li>
      ))}
    </ul>
  );
}

function Preview({ pairs }: { pairs: [string, string][] }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <ul className="example-rows name-preview" aria-label="Preview" tabIndex={0}>
      {pairs.map(([before, after], at) => (
        <li key={String(at)}>
          <bdi>{before}</bdi> → <b>{after}</b>
        </li>
      ))}
    </ul>
  );
}

function QuestionCard({
  question,
  busy,
  answer,
}: {
  question: BatchQuestion;
  busy: boolean;
  answer: Answer;
}): JSX.Element {
  const { key, text, choices, labels, held, examples, preview } = question;
  return (
    <Paper
      component="article"
      aria-label={text}
      className="question"
      data-holds={held > 0 || undefined}
      withBorder
      p="sm"
      radius="lg"
    >
      <Text fw={600}>{text}</Text>
      {preview ? <Preview pairs={preview} /> : examples.length > 0 && <Examples rows={examples} />}
      <Group gap="xs" mt="xs">
        {choices.map((choice, at) => (
          <Button
            key={choice}
            size="xs"
            variant={at === 0 && held > 0 && choice === 'yes' ? 'filled' : 'default'}
            disabled={busy}
            onClick={() => answer({ [key]: choice })}
          >
            {labels[at]}
          </Button>
        ))}
        {held > 0 && (
          <Badge ml="auto" color="yellow" variant="light" tt="none" size="lg" fw={600}>
            {pluralize(held, 'name waits', 'names wait')} for this
          </Badge>
        )}
      </Group>
    </Paper>
  );
}

function Answered({
  questions,
  busy,
  answer,
}: {
  questions: BatchQuestion[];
  busy: boolean;
  answer: Answer;
}): JSX.Element {
  const lines = questions.map(({ id, key, text, choices, labels, answer: choice = '' }) => (
    <Group key={key} gap={6} wrap="nowrap" align="start">
      <Check size={16} className="answered-tick" aria-hidden />
      <Text size="sm" c="dimmed">
        {text.replace(/ Meanwhile .*/, '')} <b>{labels[choices.indexOf(choice)]}.</b>{' '}
        <Anchor
          component="button"
          inherit
          underline="always"
          disabled={busy}
          aria-label={`Change the answer to: ${text}`}
          onClick={() => answer({ [id]: undefined, [key]: undefined })}
        >
          Change
        </Anchor>
      </Text>
    </Group>
  ));
  if (questions.length <= MAX_UNFOLDED_ANSWERS) return <Stack gap={4}>{lines}</Stack>;
  return (
    <details>
      <Text component="summary" size="sm" c="dimmed" style={{ cursor: 'pointer' }}>
        {questions.length} questions are answered
      </Text>
      <Stack gap={4} mt={4}>
        {lines}
      </Stack>
    </details>
  );
}

/** What a person should decide about a file. A tidy file shows nothing here. */
export function QuestionList({
  batch,
  busy,
  answer,
}: {
  batch: BatchView;
  busy: boolean;
  answer: Answer;
}): JSX.Element | null {
  const [pages, setPages] = useState(1);
  const open = batch.questions
    .filter((question) => !question.answer)
    .sort((a, b) => Number(b.held > 0) - Number(a.held > 0));
  const answered = batch.questions.filter((question) => question.answer);
  const holding = open.filter(
    ({ held, labels }) => held > 0 && labels.length === 2 && labels[0] === PRIVACY_CHOICES.yes,
  );
  const shown = open.slice(0, pages * QUESTIONS_A_PAGE);
  if (batch.questions.length === 0) return null;
  return (
    <Stack component="section" aria-label="Questions" gap="xs" mb="sm">
      {open.length > 0 && (
        <Group justify="space-between" align="end">
          <div>
            <Title order={2} fz="xl">
              {batch.openQuestions === 1 ? 'One question' : `${batch.openQuestions.toLocaleString()} questions`} about
              this file
            </Title>
            <Text size="sm" c="dimmed">
              A name in doubt stays off the wall until you decide. Laurel remembers your answers for the next file.
            </Text>
          </div>
          {holding.length > 2 && (
            <Button
              size="xs"
              variant="default"
              disabled={busy}
              onClick={() => answer(Object.fromEntries(holding.map(({ key }) => [key, 'yes'])))}
            >
              Keep all that wait off the wall
            </Button>
          )}
        </Group>
      )}
      {shown.map((question) => (
        <QuestionCard key={question.key} question={question} busy={busy} answer={answer} />
      ))}
      {open.length > shown.length && (
        <Button variant="subtle" mr="auto" size="xs" onClick={() => setPages(pages + 5)}>
          Show more questions
        </Button>
      )}
      {answered.length > 0 && <Answered questions={answered} busy={busy} answer={answer} />}
    </Stack>
  );
}
