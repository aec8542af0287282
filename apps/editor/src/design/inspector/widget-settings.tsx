import { Button, Text } from '@mantine/core';
import type { JSX } from 'react';
import { frameSchema, manifestOf, pagesOf, templatesOf, type Widget, widgetsIn } from '#canvas';
import { LOCAL_API } from '#dfi';
import { fieldOf } from '#widgets';
import { patternsFor } from '../changes/patterns';
import { idsOf, renameWidget } from '../changes/widgets';
import { Section } from '../panels/section';
import { edit, editSelected, session, showPage } from '../session';
import { useWidgetOffers } from '../wiring/offers';
import { Variables } from '../wiring/variables';
import { Patterns } from '../wiring/wiring';
import { Offers } from './control';
import { Field, Fields } from './fields';
import { IdControl } from './id-control';
import { FillWithLevels } from './stored-lists';

const LETTERING = /font|align$|^(lineHeight|letterSpacing|shrink|break)/i;

const freeIdSchema = frameSchema.shape.id
  .refine((id) => id !== LOCAL_API && !idsOf(widgetsIn(session().content.canvas)).has(id), 'is taken')
  .describe('What the Device API calls it. Interactions follow when it changes.');

/** The props of one widget, or of several of one type. */
export function WidgetSettings({ widget, alone }: { widget: Widget; alone: boolean }): JSX.Element {
  const { props: schema, label } = manifestOf(widget);
  const offers = useWidgetOffers(widget.id);
  const groupOf = (key: string): string =>
    fieldOf(schema.shape[key])?.kind === 'color' ? 'Colours' : LETTERING.test(key) ? 'Lettering' : label;
  const [page] = pagesOf(widget);
  const set = (key: string, value: unknown): void =>
    editSelected(({ props }) => Object.assign(props, { [key]: value }), key);
  const rename = (id: string): void =>
    edit(({ canvas }) => renameWidget(canvas, widget.id, id), { view: () => ({ selection: [id] }) });

  return (
    <Offers value={offers}>
      {alone && patternsFor(widget).length > 1 && <Patterns widget={widget} />}
      {[label, 'Lettering', 'Colours'].map((title) => {
        const keys = Object.keys(schema.shape).filter((key) => groupOf(key) === title);
        return (
          keys.length > 0 && (
            <Section
              key={title}
              title={title}
              tools={
                title === label &&
                page && (
                  <Button size="compact-xs" variant="light" onClick={() => showPage(page)}>
                    Edit its page
                  </Button>
                )
              }
            >
              {title === label && <FillWithLevels widget={widget} onChange={set} />}
              <Fields schema={schema} keys={keys} values={widget.props} onChange={set} />
            </Section>
          )
        );
      })}
      {alone && offers.length > 0 && templatesOf(widget).length > 0 && (
        <Section title="Variables">
          <Variables offers={offers} />
          <Text size="xs" c="dimmed">
            {'Type ${ in a field to use one.'}
          </Text>
        </Section>
      )}

      {alone && (
        <Section title="Known as">
          <Field
            label="Name"
            schema={frameSchema.shape.name}
            value={widget.name}
            onChange={(name) => editSelected((own) => Object.assign(own, { name }), 'name')}
          />
          <Field
            label="Id"
            control={IdControl}
            schema={freeIdSchema}
            value={widget.id}
            onChange={(id) => id !== widget.id && rename(String(id))}
          />
        </Section>
      )}
    </Offers>
  );
}
