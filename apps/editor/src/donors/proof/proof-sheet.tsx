import './proof.css';
import { Button, Group, Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Printer } from 'lucide-react';
import { type JSX, useState } from 'react';
import type { Home, Proof, ProofList } from '#protocol';
import { api, useApi } from '../../api';
import { complain, tell } from '../../shell/notify';
import { Waiting } from '../../shell/waiting';
import { counted, moment } from '../../shell/words';

function duration(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = [
    [Math.floor(whole / 3_600), 'h'],
    [Math.floor(whole / 60) % 60, 'min'],
    [whole % 60, 's'],
  ];
  return parts.flatMap(([count, unit]) => (count ? `${count} ${unit}` : [])).join(' ') || '0 s';
}

function List({ list: { name, names, anonymous, added, removed, withdrawn } }: { list: ProofList }): JSX.Element {
  const fresh = new Set(added);
  const gone = [...removed, ...(withdrawn > 0 ? [`${counted(withdrawn, 'name')} that may not be printed`] : [])];
  return (
    <section>
      <h3>
        {name || 'Donors'}{' '}
        <small>
          {counted(names.length, 'name')}
          {anonymous > 0 && `, and ${anonymous} anonymous`}
        </small>
      </h3>
      <ol>
        {names.map((one, at) => (
          <li key={String(at)}>
            {fresh.has(one) ? (
              <ins>
                <bdi>{one}</bdi>
              </ins>
            ) : (
              <bdi>{one}</bdi>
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
  const { data: home } = useApi<Home>('/canvases');
  const [chosen, setChosen] = useState<string | null>(null);
  const id = chosen ?? home?.playing ?? home?.canvases[0]?.id;
  const {
    data: proof,
    error,
    refetch,
  } = useQuery({
    queryKey: ['donors', 'proof', id],
    queryFn: () => api<Proof>('GET', `/donors/proof/${id}`),
    enabled: id !== undefined,
  });
  if (home && !id) return <Text c="dimmed">A proof sheet shows a canvas's lists, and there is no canvas yet.</Text>;

  const signOff = (): Promise<void> =>
    api('POST', `/donors/proof/${id}`, { version: proof?.version })
      .then(() => tell('Signed off. The next sheet marks what has changed since.'), complain)
      .finally(refetch);
  const changes =
    proof?.lists.map(({ added, removed, withdrawn }) => [added.length, removed.length + withdrawn] as const) ?? [];
  const sum = (at: 0 | 1): number => changes.reduce((total, pair) => total + pair[at], 0);

  return (
    <>
      <Group gap="xs" mb="md" className="screen-only">
        <Select
          aria-label="Canvas"
          allowDeselect={false}
          data={home?.canvases.map((canvas) => ({ value: canvas.id, label: canvas.name })) ?? []}
          value={id ?? null}
          onChange={setChosen}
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
          <p>From its draft, on {moment(Date.now())}. Each list is in the order in which it shows.</p>
          <p>
            {proof.signedOff
              ? `Since it was signed off on ${moment(proof.signedOff.at)}${proof.signedOff.by ? ` by ${proof.signedOff.by}` : ''}: ${sum(0)} new in their list, ${sum(1)} gone from it.`
              : 'It has not been signed off yet.'}
          </p>
          {proof.rotations.map(({ widget, seconds }) => (
            <p key={widget}>
              {proof.rotations.length > 1 && `${widget}: `}
              {seconds === null ? 'The names turn only when told to.' : `A full rotation takes ${duration(seconds)}.`}
            </p>
          ))}
          {proof.lists.map((list, at) => (
            <List key={String(at)} list={list} />
          ))}
          <h3>
            Likely duplicates <small>{proof.duplicates.length || 'none found'}</small>
          </h3>
          {proof.duplicates.map((pair, at) => (
            <p key={String(at)}>{pair.map(({ name, list }) => `${name} (${list})`).join('  ·  ')}</p>
          ))}
          <footer>
            <span>Checked by</span>
            <span>Date</span>
          </footer>
        </article>
      ) : (
        <Waiting error={error} />
      )}
    </>
  );
}
