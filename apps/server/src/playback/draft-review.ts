import { addressesIn, type Canvas, type CanvasProblem, donorVariablesOf } from '#canvas';
import { isWebAddress } from '#dfi';
import type { DraftReview } from '#protocol';
import { listVariablesOf, widgetListsIn } from '../canvases/widget-lists';
import { digest } from '../platform/hash';
import type { CanvasResources } from './canvas-resources';
import type { CanvasSession } from './canvas-session';

const MAX_LETTERS = 5_000;
const MAX_QUESTIONS = 100;

/** What the editor cannot work out by itself, since it is never sent a donor file. */
export async function reviewDraft(
  revision: number,
  problems: CanvasProblem[],
  session: CanvasSession,
  { donors }: CanvasResources,
): Promise<DraftReview> {
  const canvas: Canvas = session.canvas;
  const onTheWeb = addressesIn(canvas).flatMap(({ text }) => (isWebAddress(text) ? text : []));
  const review: DraftReview = {
    revision,
    problems,
    sources: [],
    samples: {},
    letters: {},
    data: session.data,
    webVersion: digest(onTheWeb.join()),
  };

  for (const list of widgetListsIn(canvas)) {
    const { widget, source } = list;
    const variables = donorVariablesOf(canvas, widget);
    const shown = await donors.publicList(list, { variables, locale: canvas.locale });
    review.sources.push({
      widget: widget.id,
      source: JSON.stringify(source),
      names: shown.donors.length,
      anonymous: shown.anonymous,
      notes: donors.notesOn(source, variables),
      questions: source.list ? [] : donors.files.questionsOn(source).slice(0, MAX_QUESTIONS),
    });

    const samples = (await donors.samplesOf(list, variables)).map(({ name, fields }) => ({
      fullname: name,
      ...fields,
      ...listVariablesOf(list),
    }));
    review.samples[widget.id] = [...(review.samples[widget.id] ?? []), ...samples];

    const letters = new Map(Object.entries(review.letters[widget.id] ?? {}));
    for (const { name } of shown.donors) {
      for (const letter of name.match(/[^\0-\u024f\p{Z}\p{Cf}]/gu) ?? [])
        if (letters.size < MAX_LETTERS) letters.set(letter, name);
    }
    review.letters[widget.id] = Object.fromEntries(letters);
  }
  return review;
}
