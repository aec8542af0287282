import { type Canvas, feedsOf, manifestOf, type Page, type Widget, widgetsIn, wiresIn } from '#canvas';
import { FakeClock, type Wire } from '#dfi';
import { Stage } from '#stage';
import { APPLY_VARIABLES } from '#widgets';
import { draftRuntime, mediaUrlOf } from '../draft';
import { hostOf } from '../names';
import { currentPage, type Session, selected, session, useSession } from '../session';
import { sampleDonors } from '../wiring/offers';

/** The canvas with one page on screen, at the size and on the ground of whatever shows that page. */
function canvasShowing(canvas: Canvas, page: Page, typingIn: string | undefined): Canvas {
  const host = hostOf(canvas, page);
  const { width, height } = host ?? canvas;
  const silenced = (widget: Widget): Widget =>
    widget.id === typingIn ? { ...widget, props: { ...widget.props, [manifestOf(widget).inPlace ?? '']: '' } } : widget;
  const first = typingIn ? { ...page, widgets: page.widgets.map(silenced) } : page;
  const background = String(host?.props.background ?? canvas.background);
  return { ...canvas, width, height, background, pages: [first, ...canvas.pages.filter((other) => other !== page)] };
}

/** Only variables flow while one designs. A page that is shown by itself gets those that its pop-up would hand it. */
function variableWires(canvas: Canvas, page: Page): Wire[] {
  const feeds = page === canvas.pages[0] ? undefined : feedsOf(canvas);
  const handed = page.widgets.flatMap((widget) =>
    APPLY_VARIABLES in manifestOf(widget).inputs
      ? (feeds?.get(widget.id) ?? []).map((feed) => ({ ...feed, to: widget.id, input: APPLY_VARIABLES }))
      : [],
  );
  return [...wiresIn(canvas).filter(({ input }) => input === APPLY_VARIABLES), ...handed];
}

/** Draws the page that is being designed, on a clock that stands. Returns a function that ends it. */
export function mountDesignStage(host: HTMLElement): () => void {
  const { id } = session();
  const clock = new FakeClock(Date.now());
  const runtime = draftRuntime(id, clock);
  let stage: Stage | undefined;
  let [start, wiring, ended] = [clock.now(), '', false];

  function load(state: Session): void {
    const { content, review, typingIn, sample } = state;
    const page = currentPage(state);
    const wires = variableWires(content.canvas, page);
    const donors = sampleDonors(review);
    const donor = donors[sample % donors.length];
    // Another start makes every widget forget the variables that an interaction, now gone, had given it.
    const nextWiring = JSON.stringify([wires, donor]);
    if (nextWiring !== wiring) [start, wiring] = [start - 1, nextWiring];
    runtime.load({
      canvas: canvasShowing(content.canvas, page, typingIn),
      start,
      data: review?.data ?? {},
      lastValues: [],
    });
    runtime.engine.connect(wires);
    const holder = widgetsIn(content.canvas).find((widget) => widget.id === donor?.from);
    for (const [output, { donorFields }] of holder ? Object.entries(manifestOf(holder).outputs) : []) {
      if (donor && donorFields) runtime.engine.replay({ ...donor, output }, () => true);
    }
  }

  function preview(state: Session): void {
    const [only, ...more] = selected(state);
    for (const widget of currentPage(state).widgets) {
      const ways = manifestOf(widget).preview;
      const input = widget === only && more.length === 0 ? ways?.show : ways?.hide;
      if (input) runtime.instance(widget.id)?.model?.inputs[input]?.((ways?.argument ?? '') as never);
    }
  }

  const unsubscribe = useSession.subscribe((now, before) => {
    const changed = (...keys: (keyof Session)[]): boolean => keys.some((key) => now[key] !== before[key]);
    if (changed('content', 'page', 'review', 'typingIn', 'sample')) load(now);
    if (changed('content', 'page', 'review', 'selection')) preview(now);
    if (changed('camera')) stage?.aim(now.camera);
    if (changed('dragging', 'camera')) stage?.lift(now.dragging ? now.selection : []);
    if (changed('review') || now.content.files !== before.content.files) stage?.refresh();
  });
  load(session());
  preview(session());

  const mediaUrl = (src: string): string => mediaUrlOf(id, session().content, session().review, src);
  Stage.create({ host, runtime, mediaUrl, still: true, veil: '#e7eae7c8' }).then((created) => {
    if (ended) created.destroy();
    else stage = created;
    stage?.aim(session().camera);
  });

  return () => {
    ended = true;
    unsubscribe();
    stage?.destroy();
    runtime.stop();
  };
}
