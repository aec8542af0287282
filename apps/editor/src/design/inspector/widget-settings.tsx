import { Button, Group, Text } from '@mantine/core';
import equal from 'fast-deep-equal';
import type { JSX } from 'react';
import { frameSchema, manifestOf, pagesOf, templatesOf, type Widget, widgetsIn } from '#canvas';
import { LOCAL_API } from '#dfi';
import { patternsFor } from '../changes/patterns';
import { realignTranslations } from '../changes/translations';
import { idsOf, renameWidget } from '../changes/widgets';
import { makeBackground } from '../commands';
import { Section } from '../panels/section';
import { edit, editSelected, selectedWidgets, session } from '../session';
import { useAvailableVariables } from '../wiring/available-variables';
import { VariableList } from '../wiring/variable-list';
import { WhenTapped } from '../wiring/when-tapped';
import { PatternButtons } from '../wiring/wiring';
import { canCrop, openWidget } from '../workspace/picking';
import { AvailableVariablesContext } from './control';
import { Field, Fields } from './fields';
import { IdControl } from './id-control';
import { sectionsOf } from './sections';
import { FillWithLevels } from './stored-lists';

/** What it shows, and its type and colour. */
const SECTIONS_ABOVE_PATTERNS = 2;

const uniqueIdSchema = frameSchema.shape.id
  .refine((id) => id !== LOCAL_API && !idsOf(widgetsIn(session().content.canvas)).has(id), 'is taken')
  .describe('What the Device API calls it. Interactions follow when it changes.');

function WidgetTools({ widget }: { widget: Widget }): JSX.Element {
  const tool = (label: string, run: () => void): JSX.Element => (
    <Button size="compact-xs" variant="light" onClick={run}>
      {label}
    </Button>
  );
  const showsPage = pagesOf(widget).length > 0;
  return (
    <Group gap={4} wrap="nowrap">
      {manifestOf(widget).pictorial && !showsPage && tool('Fill the page', () => makeBackground(widget.id))}
      {(showsPage || canCrop(widget)) && tool(showsPage ? 'Edit its page' : 'Crop', () => openWidget(widget))}
    </Group>
  );
}

/** The props of one widget, or of several of one type. */
export function WidgetSettings({ widgets }: { widgets: Widget[] }): JSX.Element {
  const widget = widgets[0] as Widget;
  const isSingle = widgets.length === 1;
  const { props: schema, label, unusedProps, followingChanges, needsListener } = manifestOf(widget);
  const unused = unusedProps?.(widget.props) ?? [];
  const available = useAvailableVariables(widget.id);
  const mixed = Object.keys(schema.shape).filter((key) =>
    widgets.some(({ props }) => !equal(props[key], widget.props[key])),
  );
  const set = (key: string, value: unknown): void =>
    edit(
      (content) => {
        for (const { id, props } of selectedWidgets()) realignTranslations(content.canvas, id, key, props[key], value);
        for (const { props } of selectedWidgets({ ...session(), content }))
          Object.assign(props, followingChanges?.(props, key, value), { [key]: value });
      },
      { mergeKey: `${session().selection.join()} ${key}` },
    );
  const rename = (id: string): void =>
    edit(({ canvas }) => renameWidget(canvas, widget.id, id), { view: () => ({ selection: [id] }) });

  const sections = sectionsOf(label, schema, unused).map(({ title, keys, rarelyUsed }) => (
    <Section
      key={title}
      title={title}
      rarelyUsed={rarelyUsed}
      tools={title === label && isSingle && <WidgetTools widget={widget} />}
    >
      {title === label && <FillWithLevels widget={widget} onChange={set} />}
      <Fields schema={schema} keys={keys} unused={unused} mixed={mixed} values={widget.props} onChange={set} />
    </Section>
  ));

  return (
    <AvailableVariablesContext value={available}>
      {isSingle && needsListener && <WhenTapped widget={widget} />}
      {sections.slice(0, SECTIONS_ABOVE_PATTERNS)}
      {isSingle && patternsFor(widget).length > 1 && <PatternButtons widget={widget} />}
      {sections.slice(SECTIONS_ABOVE_PATTERNS)}
      {isSingle && !needsListener && <WhenTapped widget={widget} />}
      {isSingle && available.length > 0 && templatesOf(widget).length > 0 && (
        <Section title="Variables">
          <VariableList variables={available} />
          <Text size="xs" c="dimmed">
            {'Type ${ in a field to use one.'}
          </Text>
        </Section>
      )}

      {isSingle && (
        <Section title="Known as">
          <Field
            label="Name"
            schema={frameSchema.shape.name}
            value={widget.name}
            onChange={(name) => editSelected((target) => Object.assign(target, { name }), 'name')}
          />
          <Field
            label="Id"
            control={IdControl}
            schema={uniqueIdSchema}
            value={widget.id}
            onChange={(id) => id !== widget.id && rename(String(id))}
          />
        </Section>
      )}
    </AvailableVariablesContext>
  );
}
