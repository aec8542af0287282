import {
  type Canvas,
  donorHolderOf,
  donorOutputsOf,
  hostWidgetOf,
  inLanguage,
  manifestOf,
  type Page,
  variableSourcesOf,
  type Widget,
  widgetsIn,
  wiresIn,
} from '#canvas';
import { FakeClock, type Wire } from '#dfi';
import { monogramOf } from '#donors';
import type { Runtime } from '#runtime';
import { Stage } from '#stage';
import { APPLY_VARIABLES } from '#widgets';
import { createDraftRuntime, mediaUrlOf } from '../draft';
import { currentPage, type DesignSession, pageIn, selectedWidgets, session, useSession } from '../session';
import { sampleDonors } from '../wiring/available-variables';

/** The canvas with one page on screen, at the size and with the background of whatever shows that page. */
function canvasShowing(canvas: Canvas, page: Page, editingId: string | undefined): Canvas {
  const host = hostWidgetOf(canvas, page);
  const { width, height } = host ?? canvas;
  const withoutEditedText = (widget: Widget): Widget =>
    widget.id === editingId && manifestOf(widget).inlineEditProp
      ? { ...widget, props: { ...widget.props, [manifestOf(widget).inlineEditProp ?? '']: '' } }
      : widget;
  const first = editingId ? { ...page, widgets: page.widgets.map(withoutEditedText) } : page;
  const background = String(host?.props.background ?? canvas.background);
  // A widget that gives this page donors of its own would put one in the place of the sample donor.
  const suppliesPage =
    host && Object.values(manifestOf(host).outputs).some(({ forOwnPages, donorFields }) => forOwnPages && donorFields);
  const others = canvas.pages
    .filter((other) => other !== page)
    .map((other) => (suppliesPage ? { ...other, widgets: other.widgets.filter((widget) => widget !== host) } : other));
  return { ...canvas, width, height, background, pages: [first, ...others] };
}

/** Only variables flow while one designs. A page that is shown by itself gets those that its pop-up would hand it. */
function variableWires(canvas: Canvas, page: Page): Wire[] {
  const sources = page === canvas.pages[0] ? undefined : variableSourcesOf(canvas);
  const inherited = page.widgets.flatMap((widget) =>
    APPLY_VARIABLES in manifestOf(widget).inputs
      ? (sources?.get(widget.id) ?? []).map((source) => ({ ...source, to: widget.id, input: APPLY_VARIABLES }))
      : [],
  );
  return [...wiresIn(canvas).filter(({ input }) => input === APPLY_VARIABLES), ...inherited];
}

function sampleDonorOf({ review, sampleIndex }: DesignSession): ReturnType<typeof sampleDonors>[number] | undefined {
  const donors = sampleDonors(review);
  return donors[sampleIndex % donors.length];
}

/** Has a runtime show a session's page by itself, with a sample donor's values. */
export function loadPage(runtime: Runtime, state: DesignSession, start = runtime.clock.now()): void {
  const { content, review, editingId } = state;
  const canvas = inLanguage(content.canvas, state.language);
  const page = pageIn({ ...content, canvas }, state.page);
  const donor = sampleDonorOf(state);
  runtime.load({
    canvas: canvasShowing(canvas, page, editingId),
    start,
    data: review?.data ?? {},
    lastValues: [],
  });
  runtime.engine.connect(variableWires(canvas, page));
  for (const widget of widgetsIn(content.canvas)) {
    for (const source of donorOutputsOf(widget)) {
      const { forOwnPages } = manifestOf(widget).outputs[source.output] ?? {};
      if (donorHolderOf(content.canvas, widget).id !== donor?.from) continue;
      if (forOwnPages && runtime.instance(widget.id)) continue;
      const monogram = forOwnPages && { monogram: monogramOf(donor.variables.fullname ?? '', content.canvas.locale) };
      runtime.engine.replay({ ...source, variables: { ...donor.variables, ...monogram } }, () => true);
    }
  }
}

/** Draws the page that is being designed, on a paused clock. Returns a function that unmounts it. */
export function mountDesignStage(host: HTMLElement): () => void {
  const { id } = session();
  const clock = new FakeClock(Date.now());
  const runtime = createDraftRuntime(id, clock);
  let stage: Stage | undefined;
  let start = clock.now();
  let wiring = '';
  let unmounted = false;

  function load(state: DesignSession): void {
    // Another start makes every widget forget the variables that an interaction, now gone, had given it.
    const nextWiring = JSON.stringify([variableWires(state.content.canvas, currentPage(state)), sampleDonorOf(state)]);
    if (nextWiring !== wiring) {
      start = start - 1;
      wiring = nextWiring;
    }
    loadPage(runtime, state, start);
  }

  function preview(state: DesignSession): void {
    const [only, ...more] = selectedWidgets(state);
    for (const widget of currentPage(state).widgets) {
      const previewInputs = manifestOf(widget).preview;
      const input = widget === only && more.length === 0 ? previewInputs?.show : previewInputs?.hide;
      if (input) runtime.instance(widget.id)?.model?.inputs[input]?.((previewInputs?.argument ?? '') as never);
    }
  }

  const unsubscribe = useSession.subscribe((state, previous) => {
    const changed = (...keys: (keyof DesignSession)[]): boolean => keys.some((key) => state[key] !== previous[key]);
    if (changed('content', 'page', 'review', 'editingId', 'sampleIndex', 'language')) load(state);
    if (changed('content', 'page', 'review', 'selection')) preview(state);
    if (changed('camera')) stage?.setCamera(state.camera);
    if (changed('dragging', 'camera')) stage?.setDragged(state.dragging ? state.selection : []);
    if (changed('review') || state.content.files !== previous.content.files) stage?.refresh();
  });
  load(session());
  preview(session());

  const mediaUrl = (src: string): string => mediaUrlOf(id, session().content, session().review, src);
  Stage.create({ host, runtime, mediaUrl, paused: true, dimColor: '#e7eae7c8' }).then((created) => {
    if (unmounted) created.destroy();
    else stage = created;
    stage?.setCamera(session().camera);
  });

  return () => {
    unmounted = true;
    unsubscribe();
    stage?.destroy();
    runtime.stop();
  };
}
