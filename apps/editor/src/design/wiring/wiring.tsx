import { Anchor, Button, Group, Paper, Text } from '@mantine/core';
import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { type Interaction, manifestOf, type Widget, widgetsIn } from '#canvas';
import { LOCAL_API } from '#dfi';
import { Tool } from '../../shell/tool';
import { moveItem } from '../changes/arrange';
import { patternsFor } from '../changes/patterns';
import { editWidget } from '../commands';
import { nameOf } from '../names';
import { Section } from '../panels/section';
import { edit, pageIn, reveal, session } from '../session';
import { InteractionForm } from './interaction-form';

function WidgetLink({ id }: { id: string }): JSX.Element {
  const widget = widgetsIn(session().content.canvas).find((one) => one.id === id);
  if (!widget) return <b>{id === LOCAL_API ? 'Local API' : id}</b>;
  return (
    <Anchor component="button" size="xs" fw={600} ta="left" onClick={() => reveal(id)}>
      {nameOf(widget)}
    </Anchor>
  );
}

const effectOf = ({ input, extra, transition }: Interaction): string =>
  `${input}${extra ? ` “${extra}”` : ''}${transition ? `, after ${transition} ms` : ''}`;

export function Patterns({ widget }: { widget: Widget }): JSX.Element | null {
  const patterns = patternsFor(widget);
  if (patterns.length === 0) return null;
  return (
    <Section title="Add, ready wired">
      <Group gap={6}>
        {patterns.map(({ label, add }) => (
          <Button
            key={label}
            size="compact-xs"
            h={26}
            variant="light"
            leftSection={<Plus size={12} />}
            onClick={() =>
              edit((content) => {
                const page = pageIn(content, session().page);
                add(
                  content.canvas,
                  page,
                  page.widgets.find(({ id }) => id === widget.id) as Widget,
                  session().review?.samples[widget.id]?.flatMap(Object.keys) ?? [],
                );
              })
            }
          >
            {label}
          </Button>
        ))}
      </Group>
    </Section>
  );
}

export function Wiring({ widget }: { widget: Widget }): JSX.Element {
  const { id, interactions } = widget;
  const [editing, setEditing] = useState<Interaction>();
  const set = (next: Interaction[]): void => editWidget(id, (own) => Object.assign(own, { interactions: next }));
  const listeners = widgetsIn(session().content.canvas).flatMap((other) =>
    other.interactions.flatMap((one) => (one.from === id ? { to: other.id, one } : [])),
  );

  const card = (one: Interaction, at: number): JSX.Element => (
    <Paper key={at} component="li" withBorder p={8} className="interaction">
      {one === editing ? (
        <InteractionForm
          widget={widget}
          initial={one}
          onDone={(next) => set(interactions.with(at, next))}
          onCancel={() => setEditing(undefined)}
        />
      ) : (
        <>
          <Text size="xs">
            <WidgetLink id={one.from} /> {one.output}
            <br />→ {effectOf(one)}
          </Text>
          <Group gap={0} wrap="nowrap" className="row-tools">
            <Tool
              small
              icon={ArrowUp}
              label="Move up"
              disabled={at === 0}
              onClick={() => set(moveItem(interactions, at, at - 1))}
            />
            <Tool
              small
              icon={ArrowDown}
              label="Move down"
              disabled={at === interactions.length - 1}
              onClick={() => set(moveItem(interactions, at, at + 1))}
            />
            <Tool small icon={Pencil} label="Edit" onClick={() => setEditing(one)} />
            <Tool small icon={Trash2} label="Remove" onClick={() => set(interactions.toSpliced(at, 1))} />
          </Group>
        </>
      )}
    </Paper>
  );

  return (
    <>
      <Section title="Make it react">
        {Object.keys(manifestOf(widget).inputs).length > 0 ? (
          <InteractionForm widget={widget} onDone={(one) => set([...interactions, one])} />
        ) : (
          <Text size="xs" c="dimmed">
            A {manifestOf(widget).label} runs by itself, and has no inputs.
          </Text>
        )}
      </Section>
      {interactions.length > 0 && (
        <Section title="It reacts to, in this order">
          <ol className="plain-list spaced">{interactions.map(card)}</ol>
        </Section>
      )}
      {listeners.length > 0 && (
        <Section title="These react to it">
          {listeners.map(({ to, one }, at) => (
            <Text key={String(at)} size="xs">
              {one.output} → <WidgetLink id={to} /> {effectOf(one)}
            </Text>
          ))}
        </Section>
      )}
      <Patterns widget={widget} />
    </>
  );
}
