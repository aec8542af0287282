import { addressesIn, type Canvas, type CanvasProblem, donorVariablesOf, readingTimeFault, widgetsIn } from '#canvas';
import { isWebAddress } from '#dfi';
import type { PublicList } from '#donors';
import type { DraftReview } from '#protocol';
import { listVariablesOf, widgetListsIn } from '../canvases/widget-lists';
import { digest } from '../platform/hash';
import { inSlices } from '../platform/in-slices';
import type { CanvasResources } from './canvas-resources';
import type { CanvasSession } from './canvas-session';

const MAX_LETTERS = 5_000;

const lettersByList = new WeakMap<PublicList, Map<string, string>>();

/** Its letters beyond Latin, each with a name that has it. */
async function lettersIn(list: PublicList): Promise<Map<string, string>> {
  const known = lettersByList.get(list);
  if (known) return known;
  const letters = new Map<string, string>();
  for await (const donors of inSlices(list.donors)) {
    for (const { name } of donors) {
      for (const letter of name.match(/[^\0-\u024f\p{Z}\p{Cf}]/gu) ?? [])
        if (letters.size < MAX_LETTERS) letters.set(letter, name);
    }
  }
  lettersByList.set(list, letters);
  return letters;
}

/** How full a page is can depend on the donors, which the canvas's own checks do not have. */
function readingTimeProblems({ canvas, providers }: CanvasSession): CanvasProblem[] {
  if (!canvas.mounting) return [];
  const hidden = new Set(widgetsIn(canvas).flatMap((widget) => (widget.hidden ? widget.id : [])));
  return providers.flatMap(([widget, provider]) =>
    (provider.turns?.() ?? []).flatMap((turn): CanvasProblem | [] => {
      const message = !hidden.has(widget) && readingTimeFault(canvas, turn);
      return message ? { severity: 'warning', widget, path: ['props', ...turn.path], message } : [];
    }),
  );
}

/** What the editor cannot work out by itself, since it is never sent a donor file. */
export async function reviewDraft(
  { revision, problems, privacyVersion }: Pick<DraftReview, 'revision' | 'problems' | 'privacyVersion'>,
  session: CanvasSession,
  { donors }: CanvasResources,
): Promise<DraftReview> {
  const canvas: Canvas = session.canvas;
  const onTheWeb = addressesIn(canvas).flatMap(({ text }) => (isWebAddress(text) ? text : []));
  const review: DraftReview = {
    revision,
    problems: [...problems, ...readingTimeProblems(session)],
    privacyVersion,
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
      ...(await donors.review(source, variables)),
    });

    const samples = (await donors.samplesOf(list, variables)).map(({ name, fields }) => ({
      fullname: name,
      ...fields,
      ...listVariablesOf(list),
    }));
    review.samples[widget.id] = [...(review.samples[widget.id] ?? []), ...samples];

    const letters = [...Object.entries(review.letters[widget.id] ?? {}), ...(await lettersIn(shown))];
    review.letters[widget.id] = Object.fromEntries(letters.slice(0, MAX_LETTERS));
  }
  return review;
}
