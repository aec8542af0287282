// The checks that need a page drawn: the contrast of letters over pictures, and the size of letters that have shrunk.
import { useDebouncedValue } from '@mantine/hooks';
import { useIsMutating, useQuery } from '@tanstack/react-query';
import { type CanvasProblem, contrastFault, letterSizeFault, type Page, widgetsOn } from '#canvas';
import { type DrawnLetters, measureLetters } from '#stage';
import { withOffscreenStage } from './offscreen-stage';
import { type DesignSession, session, useSession } from './session';
import { loadPage } from './workspace/design-stage';

const PICTURE_SIZE = { width: 1280, height: 1280 };
const QUIET_MS = 800;
const MAX_PAGES = 50;

/** By all that a page's picture depends on, so that an edit draws only the pages that it has changed. */
let measured = new Map<string, DrawnLetters[]>();

function keyOf({ id, content: { canvas, files }, review }: DesignSession, page: Page): string {
  const widgets = widgetsOn(canvas, page);
  const data = widgets.map((widget) => review?.data[widget.id]);
  const grounds = canvas.pages.map(({ background }) => background);
  const hosts = canvas.pages.flatMap((other) => other.widgets.filter(({ props }) => props.page === page.id));
  return JSON.stringify([id, { ...canvas, pages: page.id }, grounds, hosts, widgets, data, files]);
}

async function drawnProblems(signal: AbortSignal): Promise<CanvasProblem[]> {
  const state = { ...session(), editingId: undefined, sampleIndex: 0, language: undefined };
  const { canvas } = state.content;
  // A page that lies beneath others is judged with them.
  const pages = canvas.pages.filter(({ id }) => !canvas.pages.some(({ underlay }) => underlay === id));
  const current = new Map<string, DrawnLetters[]>();
  for (const page of pages.slice(0, MAX_PAGES)) {
    signal.throwIfAborted();
    const key = keyOf(state, page);
    const letters =
      measured.get(key) ??
      (await withOffscreenStage(
        { ...state, size: PICTURE_SIZE, load: (runtime) => loadPage(runtime, { ...state, page: page.id }) },
        (stage) => {
          signal.throwIfAborted();
          return measureLetters(stage);
        },
      ));
    measured.set(key, letters);
    current.set(key, letters);
  }
  measured = current;
  return [...current.values()]
    .flat()
    .flatMap(({ widget, contrast, fontSize }) =>
      Object.entries({ color: contrastFault(contrast), fontSize: letterSizeFault(canvas, fontSize) }).flatMap(
        ([prop, message]): CanvasProblem | [] =>
          message ? { severity: 'warning', widget, path: ['props', prop], message } : [],
      ),
    );
}

/** Leaves out what `known` says already of the same widget. */
export function useDrawnProblems(known: readonly CanvasProblem[]): CanvasProblem[] {
  const isPublishing = useIsMutating({ mutationKey: ['publish'] }) > 0;
  const isBusy = useSession(({ dragging, playing }) => dragging || playing) || isPublishing;
  const revision = useSession(({ review }) => review && `${review.revision} ${review.privacyVersion}`);
  const [settled] = useDebouncedValue(isBusy ? undefined : revision, QUIET_MS);
  // Measuring would make a drag stutter and hold up Publish, so they end a check at once.
  const due = isBusy ? undefined : settled;
  const { data = [] } = useQuery({
    queryKey: ['drawn', session().id, due],
    queryFn: ({ signal }) => drawnProblems(signal),
    enabled: due !== undefined,
    placeholderData: (last) => last,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const subjectOf = ({ widget, path }: CanvasProblem): string => `${widget} ${path.at(-1)}`;
  const said = new Set(known.map(subjectOf));
  return data.filter((problem) => said.size < said.add(subjectOf(problem)).size);
}
