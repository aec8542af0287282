import { colord } from 'colord';
import { Container } from 'pixi.js';
import {
  DesignNote,
  type Gesture,
  HitArea,
  Label,
  Painting,
  Panel,
  SWIPE_PX,
  strokeIconPath,
  typeset,
} from '../drawing';
import {
  type A11yNode,
  type Box,
  boxOf,
  contains,
  inset,
  type Point,
  type Surface,
  type ViewOf,
  withNumber,
  wrap,
} from '../widget-api';
import type { Option } from './choices';
import { type BarLayout, layOutBar } from './layout';
import type { manifest } from './manifest';
import { type FilterBarModel, MAX_OPTIONS } from './model';

const UNAVAILABLE_OPACITY = 0.3;
const LEFT_ARROW = 'M15 5l-7 7l7 7';
const RIGHT_ARROW = 'M9 5l7 7l-7 7';

class OptionButton extends Container {
  readonly panel: Panel;
  readonly text: Label;

  constructor(surface: Surface) {
    super();
    this.panel = this.addChild(new Panel(surface));
    this.text = this.addChild(new Label(surface));
  }
}

export const createView: ViewOf<typeof manifest, FilterBarModel> = (context) => {
  const { props, size, model, root, surface, a11y, words, direction } = context;
  const face = { font: props.font, weight: props.fontWeight };
  const onAccent = colord(props.accentColor).isDark() ? '#ffffff' : '#101010';
  const buttons = root.addChild(new Container<OptionButton>());
  const arrowIcons = { previous: root.addChild(new Painting(surface)), next: root.addChild(new Painting(surface)) };
  const note = root.addChild(new DesignNote(surface, size));
  root.addChild(new HitArea(boxOf(size), press, () => nodes.length === 0));
  let measured: { options: Option[]; ready: boolean; layout: BarLayout } | undefined;
  let nodes: A11yNode[] = [];
  let currentPage = 0;

  const turn = (step: number): void => model.turnTo(wrap(currentPage + step, measured?.layout.pages.length || 1));

  const wordsOf = (value: string): string =>
    props.decades && /^\d{4}s$/.test(value) ? withNumber(words.decade, value.slice(0, 4)) : value;

  function press(start: Point): Gesture {
    return {
      end(point) {
        if (!point) return;
        const across = (start.x - point.x) * (direction === 'rtl' ? -1 : 1);
        const onward = Math.abs(across) > Math.abs(start.y - point.y) ? across : start.y - point.y;
        if (Math.abs(onward) > SWIPE_PX && measured?.layout.arrows) turn(Math.sign(onward));
        // The gaps belong to their neighbours, so that no tap is lost between two letters.
        else nodes.find(({ box }) => contains(inset(box, -props.gap / 2), point))?.activate?.();
      },
    };
  }

  function layoutOf(options: Option[], labels: string[]): BarLayout {
    if (measured?.options === options && measured.ready) return measured.layout;
    const blocks = labels.map((text) => typeset(surface, [{ text }], { ...face, size: props.fontSize }, Infinity));
    const labelWidths = blocks.map(({ lines }) => Math.max(0, ...lines.map(({ width }) => width)) / props.fontSize);
    const layout = layOutBar({
      size,
      labelWidths,
      direction,
      fontSize: props.fontSize,
      gap: props.gap,
      align: props.align,
    });
    measured = { options, layout, ready: blocks.every(({ ready }) => ready) };
    return layout;
  }

  function drawButton(button: OptionButton, label: string, box: Box, isCurrent: boolean, fontSize: number): void {
    const stroke = props.borderColor ?? (surface.highContrast && props.background ? props.color : undefined);
    const isBare = !props.background && !stroke;
    // Among bare letters, the current one stands on a disc and not on an egg.
    const side = Math.min(box.width, box.height, fontSize * 1.65);
    const isLetter = isBare && [...label].length === 1;
    const plate = isLetter ? inset(box, (box.width - side) / 2, (box.height - side) / 2) : box;
    const look = isCurrent ? { fill: props.accentColor } : { fill: props.background, stroke };
    button.panel.show({ box: plate, ...look, radius: props.radius });
    button.text.show({
      ...face,
      text: label,
      box: inset(box, Math.min(fontSize * 0.4, box.width * 0.08), 0),
      size: fontSize,
      minSize: fontSize * 0.5,
      lineHeight: 1.05,
      color: isCurrent ? onAccent : props.color,
      align: 'center',
      verticalAlign: 'middle',
    });
  }

  function drawArrows({ arrows, fontSize }: BarLayout): A11yNode[] {
    return (['previous', 'next'] as const).flatMap((key) => {
      const box = arrows?.[key];
      arrowIcons[key].visible = box !== undefined;
      if (!box) return [];
      const path = (key === 'next') === (direction === 'ltr') ? RIGHT_ARROW : LEFT_ARROW;
      const icon = inset(box, (box.width - fontSize * 1.2) / 2, (box.height - fontSize * 1.2) / 2);
      arrowIcons[key].paint('', icon, (ctx) => strokeIconPath(ctx, path, icon, props.accentColor, 2));
      const label = key === 'next' ? words.nextChoices : words.previousChoices;
      return { key, role: 'button', label, box, activate: () => turn(key === 'next' ? 1 : -1) };
    });
  }

  return {
    update() {
      const { options, selected, page, truncated } = model.store.getState();
      if (truncated && measured?.options !== options)
        context.warn(
          `"${props.by}" has more than ${MAX_OPTIONS} values, and only the first ${MAX_OPTIONS} are offered`,
        );
      const all = model.canClear && options.length > 0 ? [{ label: words.all, value: undefined, available: true }] : [];
      const offered = [
        ...all,
        ...options.map(({ label, available }) => ({ label: wordsOf(label), value: label, available })),
      ];
      const layout = layoutOf(
        options,
        offered.map(({ label }) => label),
      );
      const current = offered.findIndex(({ value }) => value === selected);
      const followed = layout.pages.findIndex((cells) => cells.some(({ index }) => index === current));
      currentPage = Math.max(0, Math.min(page ?? followed, layout.pages.length - 1));
      const cells = layout.pages[currentPage] ?? [];

      for (const spare of buttons.children.slice(cells.length)) spare.destroy({ children: true });
      const optionNodes = cells.flatMap(({ index, box }, at): A11yNode[] => {
        const { label, value, available } = offered[index] as (typeof offered)[number];
        const button = buttons.children[at] ?? buttons.addChild(new OptionButton(surface));
        const pressed = index === current;
        button.alpha = available || pressed ? 1 : UNAVAILABLE_OPACITY;
        drawButton(button, label, box, pressed, layout.fontSize);
        if (!available && !pressed) return [];
        const activate = (): void => model.select(value);
        return [{ key: `option ${value ?? ''}`, role: 'button', group: 'options', label, box, pressed, activate }];
      });
      const arrowNodes = drawArrows(layout);
      nodes = [...arrowNodes.slice(0, 1), ...optionNodes, ...arrowNodes.slice(1)];
      a11y.show(nodes);
      note.say(options.length > 0 ? '' : `Its Donor List has nothing public to choose by "${props.by}"`);
      return false;
    },
  };
};
