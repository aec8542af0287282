import { Container } from 'pixi.js';
import { HitArea, Label, Panel } from '../drawing';
import { type A11yNode, boxOf, contains, inset, type ViewOf } from '../widget-api';
import { NOT_ARRANGED } from './arranger';
import { captionsOf } from './captions';
import { createGestures } from './gestures';
import { Glide } from './glide';
import type { DrawnFrame, LayoutView, LayoutViewContext, LayoutViewModule } from './layout-view';
import * as columns from './layouts/columns/view';
import { type LayoutName, loadLayout } from './layouts/registry';
import type { manifest } from './manifest';
import type { DonorListModel } from './model';
import { ROUNDING } from './timeline';
import type { VisitPlaque } from './visit-plaque';

const A11Y_UPDATE_INTERVAL_MS = 250;

const viewLoaders = import.meta.glob<LayoutViewModule>(['./layouts/*/view.ts', '!./layouts/columns/view.ts']);
const loadedViews = new Map<LayoutName, LayoutViewModule>([['columns', columns]]);

async function loadView(name: LayoutName): Promise<LayoutViewModule> {
  const [module] = await Promise.all([viewLoaders[`./layouts/${name}/view.ts`]?.(), loadLayout(name)]);
  if (!module) throw new Error('it has no view');
  loadedViews.set(name, module);
  return module;
}

/** What is the same in every layout: touch, the accessible names and the notice. The layout's own view draws the rest. */
export const createView: ViewOf<typeof manifest, DonorListModel> = (context) => {
  const { props, size, model, root, surface, a11y, words } = context;
  model.setTextScale(surface.textScale);
  const area = inset(boxOf(size), props.margin);
  const layoutRoot = root.addChild(new Container());
  const noticePlate = root.addChild(new Panel(surface));
  const notice = root.addChild(new Label(surface));
  const glide = new Glide(surface);
  const { spokenName } = captionsOf(props);
  let plaque: VisitPlaque | undefined;
  let isPlaqueRequested = false;
  let layoutView: LayoutView | undefined;
  let drawn: DrawnFrame = { names: [], moving: false };
  let incomplete = true;
  let drawnPosition = 0;
  let a11yUpdatedAt = -Infinity;

  if (!loadedViews.has(props.layout)) {
    loadView(props.layout).then(context.redraw, (error: Error) =>
      context.warn(`the layout "${props.layout}" could not be loaded: ${error.message}`),
    );
  }

  const gestures = createGestures({
    model,
    direction: context.direction,
    nameAt: (point) => drawn.names.find(({ box }) => contains(box, point)),
    position: () => drawnPosition,
    onEmptyTap: (point) => layoutView?.onTap?.(point),
    redraw: context.redraw,
  });
  root.addChild(new HitArea(boxOf(size), gestures.press));

  /** Few walls ever have a visit, so none waits for this code as it starts. */
  async function loadPlaque(): Promise<void> {
    isPlaqueRequested = true;
    const module = await import('./visit-plaque');
    if (root.destroyed) return;
    plaque = root.addChild(new module.VisitPlaque(surface, props, area, model.bezels));
    context.redraw();
  }

  function showNotice(text: string, em: number): void {
    const fill = text ? layoutView?.noticeFill : undefined;
    const { font, color } = props;
    const box = fill ? inset(area, em, 0) : area;
    notice.show({ text, box, font, size: em, italic: true, color, align: 'center', verticalAlign: 'middle' });
    noticePlate.show({
      box: inset(area, (area.width - notice.textWidth) / 2 - em, (area.height - notice.textHeight) / 2 - em * 0.6),
      fill,
      stroke: fill && props.accentColor,
      radius: em * 0.22,
    });
  }

  function a11yNodes({ names, texts = [] }: DrawnFrame): A11yNode[] {
    const nodes: A11yNode[] = [];
    const unread = new Set(texts);
    const read = (text: (typeof texts)[number]): void => {
      unread.delete(text);
      const role = text.list === undefined ? 'text' : 'heading';
      nodes.push({ key: `text ${text.key}`, role, label: text.text, box: text.box });
    };
    for (const name of names) {
      for (const text of unread) if (text.list === name.list) read(text);
      const node = { key: name.key, label: name.entry.name, box: name.box };
      const list = model.listName(name.list);
      nodes.push(
        name.entry.remark
          ? { ...node, role: 'text' }
          : {
              ...node,
              role: 'button',
              spokenLabel: spokenName(name.entry),
              group: 'names',
              list,
              activate: () => model.choose(name),
            },
      );
    }
    for (const text of unread) read(text);
    return nodes;
  }

  return {
    isLoading: () => incomplete || (drawn.loading ?? false),
    steadyScroll: () => drawn.steadyScroll,
    update(now) {
      const { arrangement, donors, filtered, highlighted } = model.store.getState();
      const { motion } = model;
      const { scroll, timeline } = arrangement;
      layoutView ??= loadedViews
        .get(props.layout)
        ?.createView({ ...context, root: layoutRoot } as LayoutViewContext as LayoutViewContext<never>);
      if (!layoutView || arrangement === NOT_ARRANGED) {
        incomplete = !layoutView || !donors.complete;
        return false;
      }

      const exact = motion.positionAt(now);
      const moving = scroll !== undefined && motion.rate > 0 && now >= motion.pausedUntil && timeline.lapLength > 0;
      // With reduced motion a scroll steps a whole view at a time.
      const stepped = scroll && surface.reducedMotion && now > motion.pausedUntil;
      const due = stepped ? exact - (exact % Math.max(1, Math.floor(scroll.rowsInView))) : exact;
      const visitor = highlighted?.isVisit ? highlighted : undefined;
      const litName = highlighted?.dimsOthers ? highlighted.entry.name : undefined;
      const glideOffset = glide.offsetAt(now, arrangement, litName, due, drawnPosition);
      const gliding = glideOffset !== 0;
      const position = due + glideOffset;
      incomplete = !donors.complete && arrangement.visibleAt(position).missing.length > 0;
      model.fetchAhead(position);
      drawnPosition = position;
      const before = drawn;
      drawn = layoutView.update({
        now,
        arrangement,
        position,
        turnStartedAt: motion.timeOf(Math.floor(position + ROUNDING)),
        scrolling: moving && !stepped && !gliding,
        highlighted,
        isLit: (entry) => entry === highlighted?.entry || gestures.pressed.has(entry),
      });

      const lit = visitor && !gliding ? drawn.names.find(({ entry }) => entry === visitor.entry) : undefined;
      if (visitor && !isPlaqueRequested) loadPlaque().catch((error: Error) => context.warn(error.message));
      const plaqueMoves = plaque?.show(
        lit && { name: lit.entry.name, level: model.listName(lit.list), box: lit.box },
        now,
      );

      const noMatch = filtered && timeline.lapLength === 0;
      showNotice(noMatch ? words.noMatch : '', Math.min(props.fontSize, scroll?.rowHeight ?? area.height));
      const isEntering = before.moving && drawn.moving && before.names === drawn.names;
      if (!(moving || isEntering) || now - a11yUpdatedAt > A11Y_UPDATE_INTERVAL_MS) {
        a11yUpdatedAt = now;
        a11y.show(noMatch ? [{ key: 'notice', role: 'status', label: words.noMatch, box: area }] : a11yNodes(drawn));
      }
      return moving || drawn.moving || gliding || plaqueMoves === true;
    },
    destroy: () => layoutView?.destroy?.(),
  };
};
