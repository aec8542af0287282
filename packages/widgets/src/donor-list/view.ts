import { Container } from 'pixi.js';
import { Clip, Label, Tween, Zone } from '../drawing';
import type { Drift } from '../seam';
import { boxOf, contains, inset, type MirrorNode, type ViewOf } from '../seam';
import { createFingers } from './fingers';
import type { Entry } from './grid';
import type { manifest } from './manifest';
import type { DonorListModel } from './model';
import { NamePlate } from './name-plate';
import { GAP_ROWS, type Placed, type Roll, type Sight, SPARE_ROWS } from './roll';
import { balanced, gathered, placeOf, Sheet } from './sheet';

const TURN_SECONDS = 0.45;
const MIRROR_INTERVAL = 250;

export const createView: ViewOf<typeof manifest, DonorListModel> = (context) => {
  const { props, size, model, root, surface, mirror, words } = context;
  model.enlarge(surface.textScale);
  const { area, scrolls } = model.store.getState().roll.grid;
  const opening = scrolls ? { ...boxOf(size), y: area.y, height: area.height } : inset(boxOf(size), -24);
  const frame = root.addChild(new Clip(opening));
  const content = frame.addChild(new Container());
  const newSheet = (): Sheet => content.addChild(new Sheet(() => new NamePlate(context)));
  let [front, back] = [newSheet(), newSheet()];
  const headings: Label[] = [];
  let drift: Drift | undefined;
  const notice = root.addChild(new Label(surface));
  let turning = new Tween(surface, TURN_SECONDS, 1);
  let names: Placed[] = [];
  let incomplete = false;
  let [top, drawnPosition, mirroredAt] = [0, 0, -Infinity];

  const fingers = createFingers({
    model,
    nameAt: (point) => names.find((name) => contains(placeOf(model.store.getState().roll.grid, name, top), point)),
    position: () => drawnPosition,
    redraw: context.redraw,
  });
  root.addChild(new Zone(boxOf(size), fingers.press));

  function turnTo(roll: Roll, sight: Sight, now: number): void {
    // New data on the same page is no turn, and must not blink.
    const stays =
      names.length === 0 || sight.names.some(({ entry }) => names.some((old) => old.entry.name === entry.name));
    if (!stays && !scrolls) {
      [front, back] = [back, front];
      turning = new Tween(surface, TURN_SECONDS, 0);
      turning.aim(1, now);
    }
    if (props.gather && !scrolls) names = gathered(sight.names, roll.grid, props.align === 'center');
    else names = props.balance && !scrolls ? balanced(sight.names, roll.grid.columns) : sight.names;
  }

  function showHeading(roll: Roll, head: Sight['heads'][number], at: number): void {
    headings[at] ??= content.addChild(new Label(surface));
    const heading = headings[at];
    const { rowHeight, fontSize } = roll.grid;
    heading.y = area.y + (head.row - GAP_ROWS - top) * rowHeight;
    heading.show({
      text: model.listName(head.list),
      box: { ...area, y: rowHeight * 0.7, height: rowHeight * 1.3 },
      font: props.font,
      size: fontSize * 1.1,
      minSize: 1,
      italic: true,
      color: props.accentColor,
      align: props.align,
      verticalAlign: 'middle',
    });
  }

  function mirrorNames(roll: Roll): MirrorNode[] {
    return names
      .filter(({ row }) => row < top + roll.grid.rows)
      .map((name) => {
        const node = { key: name.key, label: name.entry.name, box: placeOf(roll.grid, name, top) };
        if (name.entry.remark) return { ...node, role: 'text' };
        return {
          ...node,
          role: 'button',
          group: 'names',
          list: model.listName(name.list),
          activate: () => model.choose(name),
        };
      });
  }

  return {
    waiting: () => incomplete,
    drift: () => drift,
    update(now) {
      const { roll, filtered, marked } = model.store.getState();
      const exact = model.motion.at(now);
      // With reduced motion a scroll steps a whole view at a time.
      const stepped = scrolls && surface.reducedMotion && now > model.motion.restsUntil;
      const position = stepped ? exact - (exact % roll.grid.rows) : exact;
      const more = scrolls ? SPARE_ROWS : 0;
      const sight = roll.sightAt(position, more);
      incomplete = sight.missing.length > 0;
      if (incomplete) model.fetchAhead(position);
      // A page that has not all arrived leaves the last one up.
      if (scrolls || !incomplete) turnTo(roll, sight, now);
      drawnPosition = position;
      top = scrolls ? position : 0;

      const isLit = (entry: Entry): boolean => entry === marked || fingers.pressed.has(entry);
      front.show(roll.grid, names, top, isLit);
      const heads = props.lists.length > 1 ? sight.heads : [];
      for (const [at, head] of heads.entries()) showHeading(roll, head, at);
      for (const spare of headings.slice(heads.length)) spare.erase();
      // The old page is gone before the new one is strong, so that two names never read as one.
      const turned = turning.at(now);
      front.alpha = Math.max(0, turned * 2 - 1);
      back.alpha = Math.max(0, 1 - turned * 2);
      for (const sheet of [front, back]) sheet.visible = sheet.alpha > 0;

      const noMatch = filtered && roll.lapLength === 0;
      notice.show({
        text: noMatch ? words.noMatch : '',
        box: area,
        font: props.font,
        size: roll.grid.fontSize,
        italic: true,
        color: props.color,
        align: 'center',
        verticalAlign: 'middle',
      });

      const moving = scrolls && model.motion.rate > 0 && now >= model.motion.restsUntil && roll.lapLength > 0;
      if (!moving || now - mirroredAt > MIRROR_INTERVAL) {
        mirroredAt = now;
        mirror.show(noMatch ? [{ key: 'notice', role: 'status', label: words.noMatch, box: area }] : mirrorNames(roll));
      }
      const { rowHeight } = roll.grid;
      drift =
        moving && !stepped && !incomplete
          ? {
              content,
              box: opening,
              travelled: position * rowHeight,
              speed: model.motion.rate * rowHeight,
              spare: more * rowHeight,
            }
          : undefined;
      return moving || turning.isMoving(now);
    },
  };
};
