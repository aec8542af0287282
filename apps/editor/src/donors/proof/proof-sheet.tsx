import './proof.css';
import { Button, Group, Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Printer } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { ProofList } from '#protocol';
import { api, useApi } from '../../api';
import { formatDateTime, pluralize } from '../../shell/format';
import { LoadingPage } from '../../shell/loading-page';
import { showError, showMessage } from '../../shell/notify';

function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = [
    [Math.floor(whole / 3_600), 'h'],
    [Math.floor(whole / 60) % 60, 'min'],
    [whole % 60, 's'],
  ];
  return parts.flatMap(([count, unit]) => (count ? `${count} ${unit}` : [])).join(' ') || '0 s';
}

function List({
  list: { name, names, anonymous, confirmed, added, removed, withdrawn },
}: {
  list: ProofList;
}): JSX.Element {
  const addedNames = new Set(added);
  const confirmedNames = new Set(confirmed);
  const gone = [...removed, ...(withdrawn > 0 ? [`${pluralize(withdrawn, 'name')} that may not be printed`] : [])];
  return (
    <section>
      <h3>
        {name || 'Donors'}{' '}
        <small>
          {pluralize(names.length, 'name')}
          {anonymous > 0 && `, and ${anonymous} anonymous`}
          {confirmed.length > 0 && `; ✓ ${confirmed.length.toLocaleString('en')} confirmed by the donor`}
        </small>
      </h3>
      <ol>
        {names.map((donorName, index) => (
          <li key={String(index)}>
            {addedNames.has(donorName) ? (
              <ins>
                <bdi>{donorName}</bdi>
              </ins>
            ) : (
              <bdi>{donorName}</bdi>
            )}
            {confirmedNames.has(donorName) && (
              <span role="img" aria-label="confirmed">
                {'\u00a0✓'}
              </span>
            )}
          </li>
        ))}
      </ol>
      {gone.length > 0 && (
        <p>
          <b>No longer in this list:</b> {gone.join('; ')}.
        </p>
      )}
    </section>
  );
}

export function ProofSheet(): JSX.Element {
  const { data: home, error: homeError } = useApi('GET /canvases');
  const [selectedId, setSelectedId] = useState<string | null>(null);
  const id = selectedId ?? home?.playing ?? home?.canvases[0]?.id ?? '';
  const { data, error, refetch } = useQuery({
    queryKey: ['donors', 'proof', id],
    queryFn: () => api('GET /donors/proof/:id', { params: { id } }),
    enabled: id !== '',
  });
  // An earlier answer may name a donor who has since asked to be anonymous.
  const proof = error ? undefined : data;
  if (home && !id) return <Text c="dimmed">A proof sheet shows a canvas's lists, and there is no canvas yet.</Text>;

  const signOff = (): Promise<void> =>
    api('POST /donors/proof/:id', { params: { id }, body: { version: proof?.version ?? '' } })
      .then(() => showMessage('Signed off. The next sheet marks what has changed since.'), showError)
      .finally(refetch);
  const changes =
    proof?.lists.map(({ added, removed, withdrawn }) => [added.length, removed.length + withdrawn] as const) ?? [];
  const sum = (index: 0 | 1): number => changes.reduce((total, pair) => total + pair[index], 0);
  const sinceSignOff =
    sum(0) + sum(1) === 0 ? 'no name has changed' : `${sum(0)} new in their list, ${sum(1)} gone from it`;

  return (
    <>
      <Group gap="xs" mb="md" className="screen-only">
        <Select
          aria-label="Canvas"
          allowDeselect={false}
          data={home?.canvases.map((canvas) => ({ value: canvas.id, label: canvas.name })) ?? []}
          value={id ?? null}
          onChange={setSelectedId}
          mr="auto"
        />
        <Button variant="default" leftSection={<Printer size={16} />} disabled={!proof} onClick={() => print()}>
          Print
        </Button>
        <Button variant="default" disabled={!proof} onClick={signOff}>
          Sign off these names
        </Button>
      </Group>
      {proof ? (
        <article className="proof">
          <h2>{proof.canvas}: proof of names</h2>
          <p>From its draft, on {formatDateTime(Date.now())}. Each list is in the order in which it shows.</p>
          <p>
            {proof.signedOff
              ? `Since it was signed off on ${formatDateTime(proof.signedOff.at)}${proof.signedOff.by ? ` by ${proof.signedOff.by}` : ''}: ${sinceSignOff}.`
              : 'It has not been signed off yet.'}
          </p>
          {proof.rotations
            .filter(({ seconds }) => seconds !== 0)
            .map(({ widget, seconds }) => (
              <p key={widget}>
                {proof.rotations.length > 1 && `${widget}: `}
                {seconds === null
                  ? 'The names turn only when told to.'
                  : `A full rotation takes ${formatDuration(seconds)}.`}
              </p>
            ))}
          {proof.lists.map((list, index) => (
            <List key={String(index)} list={list} />
          ))}
          <h3>
            Likely duplicates <small>{proof.duplicates.length || 'none found'}</small>
          </h3>
          {proof.duplicates.map((pair, index) => (
            <p key={String(index)}>{pair.map(({ name, list }) => `${name} (${list})`).join('  ·  ')}</p>
          ))}
          <footer>
            <span>Checked by</span>
            <span>Date</span>
          </footer>
        </article>
      ) : (
        <LoadingPage error={error ?? homeError} />
      )}
    </>
  );
}
