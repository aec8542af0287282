import { parseTemplate } from '#dfi';
import { type FieldPath, fieldsIn, isSchema, kindOf } from '#widgets';
import type { Canvas, Widget } from './schema';

type Values = Record<string, unknown>;

const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Objects are merged key by key, and lists of objects item by item. Anything else is replaced. */
function merged(base: unknown, translated: unknown): unknown {
  if (translated === undefined || translated === null) return base;
  if (Array.isArray(base) && Array.isArray(translated) && translated.every((item) => item === null || isObject(item)))
    return base.map((item, index) => merged(item, translated[index]));
  if (!isObject(base) || !isObject(translated)) return translated;
  const entries = Object.entries(translated).map(([key, value]) => [key, merged(base[key], value)]);
  return { ...base, ...Object.fromEntries(entries) };
}

export const valueAtPath = (root: unknown, path: FieldPath): unknown =>
  path.reduce<unknown>((inner, step) => (inner as Values | null | undefined)?.[step], root);

/** The canvas's own language, and then those that it has translations for. */
export const languagesOf = ({ locale, translations = {} }: Canvas): string[] => [
  ...new Set([locale, ...Object.keys(translations)]),
];

export const englishNameOf = (language: string): string =>
  new Intl.DisplayNames(['en'], { type: 'language', languageDisplay: 'standard' }).of(
    new Intl.Locale(language).baseName,
  ) ?? language;

/** The language of the canvas that a tag means: `es-MX` finds `es`, and `en` finds `en-US`. */
export function findLanguage(canvas: Canvas, tag: string): string | undefined {
  const wanted = tag.trim().toLowerCase();
  const languages = languagesOf(canvas);
  return (
    languages.find((language) => language.toLowerCase() === wanted) ??
    languages.find((language) => language.toLowerCase().split('-')[0] === wanted.split('-')[0])
  );
}

export function translationOf({ translations }: Canvas, language: string, id: string): Values | undefined {
  const byId = translations?.[language];
  return byId && Object.hasOwn(byId, id) ? byId[id] : undefined;
}

/** A widget's props in a language, before they have been checked. */
export const translatedProps = (canvas: Canvas, language: string, widget: Widget): unknown =>
  merged(widget.props, translationOf(canvas, language, widget.id));

/** The widget's texts that have words of their own, and so need translating. */
export function textsOf({ type, props }: Widget): { path: FieldPath; text: string }[] {
  return fieldsIn(kindOf(type).manifest.props, props).flatMap(({ field, value, path }) => {
    if (field.kind !== 'text') return [];
    const text = String(value);
    const parts = field.variables ? parseTemplate(text) : [text];
    const words = parts.map((part) => (typeof part === 'string' ? part : (part.fallback ?? ''))).join(' ');
    return /\p{L}{2}|\p{Lo}/u.test(words.replace(/<\/?[biu]>|https?:\S+/gi, '')) ? { path, text } : [];
  });
}

/** Undefined where the translation is faulty. The player has no schemas, and is sent `withCheckedTranslations`. */
function checkedProps(canvas: Canvas, language: string, widget: Widget): Values | undefined {
  const schema = kindOf(widget.type).manifest.props;
  const props = translatedProps(canvas, language, widget);
  return isSchema(schema) ? schema.safeParse(props).data : (props as Values);
}

/** The canvas without its faulty translations, and with the defaults filled into the others. */
export function withCheckedTranslations(canvas: Canvas): Canvas {
  if (!canvas.translations) return canvas;
  const widgets = canvas.pages.flatMap((page) => page.widgets);
  const checked = (language: string, widget: Widget): [string, Values][] => {
    const translation = translationOf(canvas, language, widget.id);
    const props = translation && checkedProps(canvas, language, widget);
    return props ? [[widget.id, Object.fromEntries(Object.keys(translation).map((key) => [key, props[key]]))]] : [];
  };
  const translations = Object.keys(canvas.translations).map((language) => [
    language,
    Object.fromEntries(widgets.flatMap((widget) => checked(language, widget))),
  ]);
  return { ...canvas, translations: Object.fromEntries(translations) };
}

/** The very widget where it has no translation, or a faulty one. */
export function translatedWidget(canvas: Canvas, language: string, widget: Widget): Widget {
  if (!translationOf(canvas, language, widget.id)) return widget;
  const props = checkedProps(canvas, language, widget);
  if (!props) return widget;
  // An interaction such as showList names a part of the widget by its text.
  const renamed = new Map(textsOf(widget).map(({ path, text }) => [text, String(valueAtPath(props, path))]));
  const interactions = widget.interactions.map((interaction) =>
    renamed.has(interaction.extra ?? '')
      ? { ...interaction, extra: renamed.get(interaction.extra ?? '') }
      : interaction,
  );
  return { ...widget, props, interactions };
}

/** The canvas as it shows in one of its languages. */
export function inLanguage(canvas: Canvas, language: string | undefined): Canvas {
  if (language === undefined || language === canvas.locale || !languagesOf(canvas).includes(language)) return canvas;
  const pages = canvas.pages.map((page) => ({
    ...page,
    widgets: page.widgets.map((widget) => translatedWidget(canvas, language, widget)),
  }));
  return { ...canvas, locale: language, words: {}, pages };
}

/** Every widget, and then each of its translations. */
export function widgetVersionsIn(canvas: Canvas): Widget[] {
  const languages = Object.keys(canvas.translations ?? {});
  return canvas.pages.flatMap(({ widgets }) =>
    languages.length === 0
      ? widgets
      : widgets.flatMap((widget) => [
          ...new Set([widget, ...languages.map((language) => translatedWidget(canvas, language, widget))]),
        ]),
  );
}
