import './print.css';
import { Button, Checkbox, Group, Select, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Download, Printer } from 'lucide-react';
import { type JSX, useMemo, useState } from 'react';
import type { HonourRoll as Roll } from '#protocol';
import { withNumber, wordsFor } from '#widgets';
import { api, apiUrl, useApi } from '../../api';
import { saveFile } from '../../shell/files';
import { EmptyState } from '../../shell/layout';
import { LoadingPage } from '../../shell/loading-page';
import { showError } from '../../shell/notify';
import { usePrintedFont } from './printed-font';
import type { RollOptions } from './roll-document';

/** A browser takes minutes to set more for print. */
const MAX_PRINTED_NAMES = 20_000;

function RollPages({ roll, title, columns, anonymousLine }: RollOptions & { roll: Roll }): JSX.Element {
  const text = useMemo(() => JSON.stringify([roll.levels, roll.legend]), [roll]);
  return (
    <article className="paper roll" lang={roll.type.locale} style={usePrintedFont(roll.type, text + title)}>
      <h2 dir="auto">{title}</h2>
      {roll.levels.map(({ name, names, anonymous }, at) => (
        <section key={String(at)}>
          {name && <h3 dir="auto">{name}</h3>}
          <ul style={{ columnCount: names.length < 2 * columns ? 1 : columns }}>
            {names.map((donor, index) => (
              <li key={String(index)}>
                <bdi>
                  {donor.name}
                  {donor.marks && `\u00a0${donor.marks}`}
                </bdi>
                {donor.secondLine && <i>{donor.secondLine}</i>}
              </li>
            ))}
          </ul>
          {anonymous > 0 && <p>{anonymousLine(anonymous)}</p>}
        </section>
      ))}
      <footer>
        {roll.legend.map(({ symbol, legend }) => (
          <span key={symbol}>
            {symbol} {legend}
          </span>
        ))}
      </footer>
    </article>
  );
}

export function HonourRoll(): JSX.Element {
  const { data: home, error: homeError } = useApi('GET /canvases');
  const published = home?.canvases.filter(({ status }) => status !== 'draft') ?? [];
  const [selectedId, setSelectedId] = useState<string | null>(null);
  const [title, setTitle] = useState('With thanks to our donors');
  const [columns, setColumns] = useState(3);
  const [countsAnonymous, setCountsAnonymous] = useState(true);
  const id = selectedId ?? home?.playing ?? published[0]?.id ?? '';
  const { data, error } = useQuery({
    queryKey: ['donors', 'roll', id],
    queryFn: () => api('GET /recognition/roll/:id', { params: { id } }),
    enabled: id !== '',
  });
  // An earlier answer may name a donor who has since asked to be anonymous.
  const whole = error ? undefined : data;
  const roll = useMemo(() => {
    const levels = whole?.levels.map((level) => ({ ...level, anonymous: countsAnonymous ? level.anonymous : 0 }));
    return (
      whole && levels && { ...whole, levels: levels.filter(({ names, anonymous }) => names.length + anonymous > 0) }
    );
  }, [whole, countsAnonymous]);
  if (home && !id)
    return <EmptyState>The honour roll is made from a published canvas, and there is none yet.</EmptyState>;

  const count = roll?.levels.reduce((sum, { names }) => sum + names.length, 0) ?? 0;
  const words = wordsFor(roll?.type.locale ?? 'en', {});
  const anonymousLine = (many: number): string =>
    withNumber(many === 1 ? words.anonymousOne : words.anonymousMany, many);
  const options = { title, columns, anonymousLine };
  async function downloadDocument(): Promise<void> {
    const { rollDocument } = await import('./roll-document');
    if (roll) saveFile('Honour roll.docx', await rollDocument(roll, options));
  }

  return (
    <>
      <Group gap="xs" mb="md" align="end" className="screen-only">
        <Select
          label="Canvas"
          w={190}
          allowDeselect={false}
          data={published.map((canvas) => ({ value: canvas.id, label: canvas.name }))}
          value={id}
          onChange={setSelectedId}
        />
        <TextInput
          label="Title"
          w={220}
          maxLength={200}
          value={title}
          onChange={({ target }) => setTitle(target.value)}
        />
        <Select
          label="Columns"
          w={80}
          allowDeselect={false}
          data={['1', '2', '3', '4']}
          value={String(columns)}
          onChange={(value) => setColumns(Number(value))}
        />
        <Checkbox
          label="Count the anonymous"
          mb={8}
          mr="auto"
          checked={countsAnonymous}
          onChange={({ target }) => setCountsAnonymous(target.checked)}
        />
        <Button
          variant="default"
          component="a"
          href={roll && apiUrl('GET /recognition/roll/:id/export', { params: { id } })}
          disabled={!roll}
          download
          leftSection={<Download size={16} />}
        >
          Spreadsheet
        </Button>
        <Button
          variant="default"
          leftSection={<Download size={16} />}
          disabled={count === 0}
          onClick={() => downloadDocument().catch(showError)}
        >
          Word
        </Button>
        <Button
          variant="default"
          leftSection={<Printer size={16} />}
          disabled={count === 0 || count > MAX_PRINTED_NAMES}
          onClick={() => print()}
        >
          Print
        </Button>
      </Group>
      {!roll && <LoadingPage error={error ?? homeError} />}
      {roll && count === 0 && <EmptyState>This canvas shows no donors.</EmptyState>}
      {count > MAX_PRINTED_NAMES && (
        <Text c="dimmed">
          This roll has {count.toLocaleString('en')} names, and this page prints at most{' '}
          {MAX_PRINTED_NAMES.toLocaleString('en')}. Download it instead.
        </Text>
      )}
      {roll && count > 0 && count <= MAX_PRINTED_NAMES && <RollPages roll={roll} {...options} />}
    </>
  );
}
