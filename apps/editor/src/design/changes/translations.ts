import { type Canvas, translationOf, valueAtPath, widgetsIn } from '#canvas';
import type { FieldPath } from '#widgets';

const MAX_HEADLINE_LENGTH = 80;

type Values = Record<string | number, unknown>;

const isEmpty = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'object' && Object.values(value).every(isEmpty));

/** A copy with one value set. An item of a list that has no translation is an empty object. */
function withValue(root: unknown, [step, ...rest]: FieldPath, value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValue((root as Values | undefined)?.[step], rest, value);
  if (typeof step === 'string') {
    const { [step]: _, ...others } = (root ?? {}) as Values;
    return isEmpty(inner) ? others : { ...others, [step]: inner };
  }
  const items = (root ?? []) as unknown[];
  return Array.from({ length: Math.max(items.length, step + 1) }, (_, at) => (at === step ? inner : items[at]) ?? {});
}

/** With undefined, the text is no longer translated. */
export function setTranslation(canvas: Canvas, language: string, id: string, path: FieldPath, value: unknown): void {
  const byId = canvas.translations?.[language];
  if (!byId) return;
  const next = withValue(translationOf(canvas, language, id), path, value) as Values;
  if (isEmpty(next)) delete byId[id];
  else byId[id] = next;
}

/** A translation is often longer, so a headline that gets one may shrink from then on. A longer text scrolls. */
export function translate(canvas: Canvas, language: string, id: string, path: FieldPath, text: string): void {
  const isFirst = !translationOf(canvas, language, id);
  setTranslation(canvas, language, id, path, text || undefined);
  const widget = widgetsIn(canvas).find((one) => one.id === id);
  if (
    isFirst &&
    widget?.props.shrink === false &&
    String(valueAtPath(widget.props, path)).length <= MAX_HEADLINE_LENGTH
  )
    widget.props.shrink = true;
}

/** Keeps translations with their widgets, when those get other ids or go. */
export function remapTranslations(canvas: Canvas, idFor: (id: string) => string | undefined): void {
  for (const byId of Object.values(canvas.translations ?? {})) {
    for (const id of Object.keys(byId)) {
      const next = idFor(id);
      if (next === id) continue;
      if (next) byId[next] = byId[id] as Values;
      delete byId[id];
    }
  }
}

/**
 * Keeps translations with the items of a list that is about to change, or donors would stand under another level's name.
 * An item that has moved is the same object. Of the others only one can be told, by its place: the one that was edited.
 */
export function realignTranslations(canvas: Canvas, id: string, key: string, before: unknown, after: unknown): void {
  if (!Array.isArray(before) || !Array.isArray(after)) return;
  const isEdit = before.length === after.length && after.filter((item) => !before.includes(item)).length === 1;
  for (const language of Object.keys(canvas.translations ?? {})) {
    const items = translationOf(canvas, language, id)?.[key];
    if (!Array.isArray(items) || isEdit || !before.every((item) => typeof item === 'object')) continue;
    setTranslation(
      canvas,
      language,
      id,
      [key],
      after.map((item) => items[before.indexOf(item)] ?? {}),
    );
  }
}

export function addLanguage(canvas: Canvas, language: string): void {
  canvas.translations = { ...canvas.translations, [language]: canvas.translations?.[language] ?? {} };
}

export function removeLanguage(canvas: Canvas, language: string): void {
  const { [language]: _, ...others } = canvas.translations ?? {};
  if (Object.keys(others).length > 0) canvas.translations = others;
  else delete canvas.translations;
  canvas.interactions &&= canvas.interactions.filter(
    ({ input, extra }) => input !== 'setLanguage' || extra !== language,
  );
}
