import { Anchor, Button, Group, Paper, Text } from '@mantine/core';
import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import { type JSX, useState } from 'react';
import { type Interaction, manifestOf, type Widget, widgetsIn } from '#canvas';
import { LOCAL_API } from '#dfi';
import { IconButton } from '../../shell/icon-button';
import { moveItem } from '../changes/arrange';
import { patternsFor } from '../changes/patterns';
import { editWidget } from '../commands';
import { widgetName } from '../names';
import { Section } from '../panels/section';
import { edit, pageIn, revealWidget, session } from '../session';
import { InteractionForm } from './interaction-form';

function WidgetLink({ id }: { id: string }): JSX.Element {
  const widget = widgetsIn(session().content.canvas).find((candidate) => candidate.id === id);
  if (!widget) return <b>{id === LOCAL_API ? 'Local API' : id}</b>;
  return (
    <Anchor component="button" size="xs" fw={600} ta="left" onClick={() => revealWidget(id)}>
      {widgetName(widget)}
    </Anchor>
  );
}

const effectOf = ({ input, extra, transition }: Interaction): string =>
  `${input}${extra ? ` “${extra}”` : ''}${transition ? `, after ${transition} ms` : ''}`;

export function PatternButtons({ widget }: { widget: Widget }): JSX.Element | null {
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

export function InteractionsPanel({ widget }: { widget: Widget }): JSX.Element {
  const { id, interactions } = widget;
  const [editing, setEditing] = useState<Interaction>();
  const set = (next: Interaction[]): void => editWidget(id, (target) => Object.assign(target, { interactions: next }));
  const listeners = widgetsIn(session().content.canvas).flatMap((other) =>
    other.interactions.flatMap((interaction) => (interaction.from === id ? { to: other.id, interaction } : [])),
  );

  const card = (interaction: Interaction, index: number): JSX.Element => (
    <Paper key={index} component="li" withBorder p={8} className="interaction">
      {interaction === editing ? (
        <InteractionForm
          widget={widget}
          initial={interaction}
          onDone={(next) => set(interactions.with(index, next))}
          onCancel={() => setEditing(undefined)}
        />
      ) : (
        <>
          <Text size="xs">
            <WidgetLink id={interaction.from} /> {interaction.output}
            <br />→ {effectOf(interaction)}
          </Text>
          <Group gap={0} wrap="nowrap" className="row-tools">
            <IconButton
              small
              icon={ArrowUp}
              label="Move up"
              disabled={index === 0}
              onClick={() => set(moveItem(interactions, index, index - 1))}
            />
            <IconButton
              small
              icon={ArrowDown}
              label="Move down"
              disabled={index === interactions.length - 1}
              onClick={() => set(moveItem(interactions, index, index + 1))}
            />
            <IconButton small icon={Pencil} label="Edit" onClick={() => setEditing(interaction)} />
            <IconButton small icon={Trash2} label="Remove" onClick={() => set(interactions.toSpliced(index, 1))} />
          </Group>
        </>
      )}
    </Paper>
  );

  return (
    <>
      <Section title="Make it react">
        {Object.keys(manifestOf(widget).inputs).length > 0 ? (
          <InteractionForm widget={widget} onDone={(interaction) => set([...interactions, interaction])} />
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
          {listeners.map(({ to, interaction }, index) => (
            <Text key={String(index)} size="xs">
              {interaction.output} → <WidgetLink id={to} /> {effectOf(interaction)}
            </Text>
          ))}
        </Section>
      )}
      <PatternButtons widget={widget} />
    </>
  );
}
