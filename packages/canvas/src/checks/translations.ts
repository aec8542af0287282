import equal from 'fast-deep-equal';
import { type FieldPath, kindOf, mapFields } from '#widgets';
import { fieldsOf, fixedArgument, manifestOf, widgetsIn } from '../outline';
import { parseCanvasPart } from '../parse-part';
import { suggest } from '../problem';
import type { Widget } from '../schema';
import {
  englishNameOf,
  findLanguage,
  languagesOf,
  textsOf,
  translatedProps,
  translatedWidget,
  translationOf,
  valueAtPath,
} from '../translations';
import type { CheckContext } from './context';
import { checkField } from './props';

/** The props that must be the same in every language: what the widget refers to, and all that the server works from. */
function sharedProps(widget: Widget): unknown {
  if (!kindOf(widget.type).createDataProvider)
    return fieldsOf(widget).flatMap(({ field, value }) =>
      field.kind === 'page' || field.kind === 'widget' ? value : [],
    );
  return mapFields(manifestOf(widget).props, widget.props, ({ field, value }) =>
    field.kind === 'text' || (field.kind === 'address' && field.of !== 'feed' && field.of !== 'app')
      ? undefined
      : value,
  );
}

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

function checkWidget(context: CheckContext, language: string, widget: Widget): void {
  const { canvas, report } = context;
  const place = (path: FieldPath = []): Parameters<typeof report>[1] => ({
    widget,
    part: canvas,
    path: ['translations', language, widget.id, ...path],
  });
  const translation = translationOf(canvas, language, widget.id);
  const missing = textsOf(widget).filter(({ path }) => typeof valueAtPath(translation, path) !== 'string');
  if (missing[0] && !widget.hidden) {
    const more = missing.length > 1 ? ` and ${missing.length - 1} more of its texts have` : ' has';
    const which = `“${missing[0].text.replace(/\s+/g, ' ').replace(/(?<=^.{60}).+/u, '…')}”${more}`;
    report(
      'warning',
      { widget, part: canvas, path: ['translations', language] },
      `${which} no translation into ${englishNameOf(language)}.`,
    );
  }
  if (!translation) return;

  const { faults } = parseCanvasPart(manifestOf(widget).props, translatedProps(canvas, language, widget), {
    name: 'props',
    member: `a prop of ${widget.type}`,
  });
  for (const { path, message } of faults) report('error', place(path), message);
  const translated = translatedWidget(canvas, language, widget);
  if (!equal(asJson(sharedProps(widget)), asJson(sharedProps(translated))))
    report(
      'error',
      place(),
      `the translation into ${language} changes what must be the same in every language. Translate only its texts and files.`,
    );
  for (const found of fieldsOf(translated)) {
    const finding = valueAtPath(translation, found.path) === undefined ? undefined : checkField(context, found);
    if (finding) report(finding[0], place(found.path), finding[1]);
  }
}

export function checkTranslations(context: CheckContext): void {
  const { canvas, widgets, unreadIds, report } = context;
  for (const [language, byId] of Object.entries(canvas.translations ?? {})) {
    if (language === canvas.locale) {
      const message = `"${language}" is the canvas's own language, so its translations are not used.`;
      report('warning', { part: canvas, path: ['translations', language] }, message);
      continue;
    }
    for (const id of Object.keys(byId).filter((own) => !widgets.has(own) && !unreadIds.has(own))) {
      const message = `there is no widget "${id}" to translate.${suggest(id, widgets.keys())}`;
      report('error', { part: canvas, path: ['translations', language, id] }, message);
    }
    for (const widget of widgetsIn(canvas)) checkWidget(context, language, widget);
  }
  for (const interaction of canvas.interactions ?? []) {
    const tag = interaction.input === 'setLanguage' && fixedArgument(interaction);
    if (!tag || findLanguage(canvas, tag)) continue;
    const message = `the canvas has no language "${tag}".${suggest(tag, languagesOf(canvas))}`;
    report('error', { part: interaction, path: ['extra'] }, message);
  }
}
