import './review.css';
import { Anchor, Paper, Stack, Text, Title } from '@mantine/core';
import type { JSX, ReactNode } from 'react';
import type { LeftOff } from '#donors';
import type { BatchView } from '#protocol';
import { pluralize } from '../../shell/format';
import { formatPlace } from './place';
import type { Answer } from './question-list';

/** A list with more rows than this starts folded. */
const MAX_UNFOLDED_ROWS = 8;

const titles: Record<LeftOff['kind'], [one: string, many: string]> = {
  held: ['name is held back', 'names are held back'],
  anonymous: ['donor is anonymous', 'donors are anonymous'],
  'no gift': ['name has no gift that counts', 'names have no gift that counts'],
  'no donor': ['row is no donor', 'rows are no donors'],
};

function Rows({ title, count, children }: { title: string; count: number; children: ReactNode[] }): JSX.Element {
  return (
    <details className="account-rows" open={count <= MAX_UNFOLDED_ROWS}>
      <summary>{title}</summary>
      <section aria-label={title} tabIndex={count > MAX_UNFOLDED_ROWS ? 0 : undefined}>
        <table>
          <tbody>{children}</tbody>
        </table>
        {count > children.length && (
          <Text size="sm" c="dimmed">
            And {(count - children.length).toLocaleString()} more.
          </Text>
        )}
      </section>
    </details>
  );
}

/** Who is left off and why, what was not used, and the notes that a person should skim. */
export function FileAccount({ batch, busy, answer }: { batch: BatchView; busy: boolean; answer: Answer }): JSX.Element {
  const { shown, leftOff, unusedColumns, sheetUses, freeText } = batch;
  const groups = leftOff.filter(({ count }) => count > 0);
  return (
    <Paper component="section" aria-label="What is left off" withBorder p="sm" radius="lg">
      <Stack gap={6}>
        <Title order={2} fz="lg">
          {pluralize(shown, 'name')} can show{groups.length > 0 ? '. This is left off' : ', and nothing is left off'}
        </Title>
        {batch.earlierDonors > 0 && (
          <Text size="sm" c="dimmed">
            That is what the file says. Whoever is anonymous, hidden or erased in Laurel stays off the wall too.
          </Text>
        )}
        {groups.map(({ kind, count, rows }) => (
          <Rows key={kind} title={pluralize(count, ...titles[kind])} count={count}>
            {rows.map(({ text, reason, questionId, ...place }, at) => (
              <tr key={String(at)}>
                <td>{formatPlace(place)}</td>
                <th scope="row">
                  <bdi>{text}</bdi>
                </th>
                <td>
                  {reason}.{' '}
                  {questionId && (
                    <Anchor
                      component="button"
                      inherit
                      underline="always"
                      disabled={busy}
                      aria-label={`Show ${text} as a donor`}
                      onClick={() => answer({ [questionId]: 'no' })}
                    >
                      Show as a donor
                    </Anchor>
                  )}
                </td>
              </tr>
            ))}
          </Rows>
        ))}
        {freeText.count > 0 && (
          <Rows
            title={`${pluralize(freeText.count, 'note')} to skim, in case Laurel missed a wish for privacy`}
            count={freeText.count}
          >
            {freeText.rows.map(({ name, header, text, ...place }, at) => (
              <tr key={String(at)}>
                <td>{formatPlace(place)}</td>
                <th scope="row">
                  <bdi>{name || 'A remark'}</bdi>
                </th>
                <td className="account-note">
                  {header && <small>{header}: </small>}
                  <bdi>{text}</bdi>
                </td>
              </tr>
            ))}
          </Rows>
        )}
        {unusedColumns.length > 0 && (
          <Text size="sm">
            <b>Columns that are not used:</b> {unusedColumns.join(', ')}. They are kept private.
          </Text>
        )}
        {sheetUses.length > 1 &&
          sheetUses.map(({ name, use }) => (
            <Text key={name} size="sm">
              <b>Sheet {name}:</b> {use}.
            </Text>
          ))}
      </Stack>
    </Paper>
  );
}
