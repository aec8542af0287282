import { languageOf } from '#donors';
import { playerLanguages } from '#widgets';

export const languageName = (tag: string): string => new Intl.DisplayNames('en', { type: 'language' }).of(tag) ?? tag;

/** The canvases' languages, without their regions, and then the others that the pledge page has. */
export function languageChoices(canvasLanguages: readonly string[]): { value: string; label: string }[] {
  const codes = new Set([...canvasLanguages.map(languageOf), 'es', ...playerLanguages]);
  return [...codes].map((value) => ({ value, label: languageName(value) }));
}
