import { Text, TextInput } from '@mantine/core';
import { Plus, Trash2 } from 'lucide-react';
import type { JSX } from 'react';
import { z } from 'zod';
import { type Canvas, headSchema, pageSchema, widgetsIn } from '#canvas';
import { plainColor, THEME_MARK, wordKeys, wordsFor } from '#widgets';
import { Tool } from '../../shell/tool';
import { changeFields, idsOf, renamePage } from '../changes/widgets';
import { hostOf, nameOf } from '../names';
import { Section } from '../panels/section';
import { currentPage, edit, pageIn, session, useSession } from '../session';
import { labelOf } from './control';
import { Field, Fields } from './fields';
import { IdControl } from './id-control';
import { ColorControl, FontControl } from './look-controls';

const ALWAYS_THERE = ['text', 'accent', 'surface'];
const [colorSchema, fontSchema] = [plainColor(), z.string().min(1)];
const freeIdSchema = pageSchema.shape.id
  .refine((id) => !idsOf(session().content.canvas.pages).has(id), 'is taken')
  .describe('What changePage calls it');

const set = (pick: (canvas: Canvas) => object, key: string, value: unknown): void =>
  edit(({ canvas }) => Object.assign(pick(canvas), { [key]: value }), { merge: `canvas ${key}` });

function addColor(): void {
  const { colors } = session().content.canvas.theme;
  let number = Object.keys(colors).length + 1;
  while (`colour${number}` in colors) number++;
  set(({ theme }) => theme.colors, `colour${number}`, '#8fb8a8');
}

/** Whatever used it keeps the colour itself. */
function removeColor(canvas: Canvas, name: string): void {
  const plain = (value: string): string =>
    value === THEME_MARK + name ? (canvas.theme.colors[name] as string) : value;
  for (const widget of widgetsIn(canvas)) changeFields(widget, 'color', plain);
  for (const part of [canvas, ...canvas.pages]) part.background &&= plain(part.background);
  delete canvas.theme.colors[name];
}

export function CanvasSettings(): JSX.Element {
  const canvas = useSession(({ content }) => content.canvas);
  const page = useSession(currentPage);
  const host = hostOf(canvas, page);
  const usual = wordsFor(canvas.locale, {});
  const head = (...keys: string[]): JSX.Element => (
    <Fields
      schema={headSchema}
      keys={keys}
      values={{ ...canvas }}
      onChange={(key, value) => set((own) => own, key, value)}
    />
  );
  const setPage = (key: string, value: unknown): void =>
    edit((content) => Object.assign(pageIn(content, page.id), { [key]: value }), { merge: `page ${key}` });
  const rename = (id: string): void =>
    edit((content) => renamePage(content.canvas, page.id, id), { view: () => ({ page: id }) });

  return (
    <>
      {(page !== canvas.pages[0] || page.background) && (
        <Section title="Page">
          {page !== canvas.pages[0] && (
            <Text size="xs" c="dimmed">
              {host
                ? `It is shown by ${nameOf(host)}, and has its size.`
                : 'Nothing shows this page yet. Choose it in a Pop Up or a Playlist.'}
            </Text>
          )}
          <Fields schema={pageSchema} keys={['name', 'background']} values={{ ...page }} onChange={setPage} />
          <Field
            label="Id"
            control={IdControl}
            schema={freeIdSchema}
            value={page.id}
            onChange={(id) => id !== page.id && rename(String(id))}
          />
        </Section>
      )}
      <Section title="Canvas">{head('name', 'width', 'height', 'background', 'locale')}</Section>
      <Section title="Theme" tools={<Tool small icon={Plus} label="Add a colour" onClick={addColor} />}>
        {Object.entries(canvas.theme.colors).map(([name, value]) => (
          <div key={name} className="removable">
            <Field
              label={labelOf(name)}
              control={ColorControl}
              schema={colorSchema}
              value={value}
              onChange={(next) => set(({ theme }) => theme.colors, name, next)}
            />
            {!ALWAYS_THERE.includes(name) && (
              <Tool
                small
                icon={Trash2}
                label={`Remove ${name}`}
                onClick={() => edit((content) => removeColor(content.canvas, name))}
              />
            )}
          </div>
        ))}
        {Object.entries(canvas.theme.fonts).map(([name, value]) => (
          <Field
            key={name}
            label={`${labelOf(name)} font`}
            control={FontControl}
            schema={fontSchema}
            value={value}
            onChange={(next) => set(({ theme }) => theme.fonts, name, next)}
          />
        ))}
      </Section>
      <Section title="Visitors">{head('idleSeconds', 'accessButton', 'accessCorner', 'reach')}</Section>
      <details className="section">
        <summary>The player's own words</summary>
        {wordKeys.map((key) => (
          <TextInput
            key={key}
            size="xs"
            mt={6}
            aria-label={usual[key]}
            placeholder={usual[key]}
            value={canvas.words[key] ?? ''}
            onChange={({ target }) =>
              edit(
                ({ canvas: { words } }) =>
                  target.value ? Object.assign(words, { [key]: target.value }) : delete words[key],
                { merge: key },
              )
            }
          />
        ))}
      </details>
    </>
  );
}
