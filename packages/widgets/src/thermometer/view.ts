import { faint, Label, Painting, Tween } from '../drawing';
import { boxOf, type ViewOf, withNumber } from '../seam';
import { formatPercent, moneyFormat } from './figures';
import type { manifest } from './manifest';
import type { ThermometerModel } from './model';
import { level, ring, type Shape, SMALL, upright } from './shapes';

const RISE_SECONDS = 0.9;

export const createView: ViewOf<typeof manifest, ThermometerModel> = (context) => {
  const { props, size, model, root, surface, mirror, words } = context;
  const auto = size.width > size.height ? level : upright;
  const gauge = root.addChild(new Painting(surface));
  const newLabel = (): Label => root.addChild(new Label(surface));
  const [figure, caption, percentage] = [newLabel(), newLabel(), newLabel()];
  const matchNote = newLabel();
  const marks: Label[] = [];
  const rising = new Tween(surface, RISE_SECONDS, model.store.getState().percent);
  const small = { font: props.labelFont, size: props.fontSize * SMALL, minSize: 1, color: faint(props.color, 0.78) };

  /** `own` is the share without the match. */
  function paintGauge(pen: CanvasRenderingContext2D, shape: Shape, share: number, own: number, ticks: number[]): void {
    const stroke = (color: string, width: number, path: () => void): void => {
      pen.beginPath();
      path();
      pen.strokeStyle = color;
      pen.lineWidth = width;
      pen.stroke();
    };
    pen.lineCap = 'round';
    stroke(faint(props.color, 0.16), shape.thickness, () => shape.trace(pen, 1));
    if (share > own) stroke(faint(props.fillColor, 0.45), shape.thickness, () => shape.trace(pen, share));
    if (own > 0) stroke(props.fillColor, shape.thickness, () => shape.trace(pen, own));
    for (const tick of ticks) stroke(faint(props.color, 0.55), 1.5, () => shape.tick(pen, tick));
    if (!shape.bulb) return;
    pen.beginPath();
    pen.arc(shape.bulb.x, shape.bulb.y, shape.bulb.radius, 0, 2 * Math.PI);
    pen.fillStyle = props.fillColor;
    pen.fill();
  }

  return {
    update(now) {
      const { percent, goal, matched, currency, counts, milestones: all } = model.store.getState();
      const milestones = all.filter(({ amount }) => amount <= goal);
      const shape = { auto, level, upright, ring }[props.shape](size, props.fontSize, milestones.length > 0);
      const money = moneyFormat(surface.locale, currency);
      const raisedAt = (share: number): string => money((share * goal) / 100);
      const ofGoal = withNumber(counts === 'pledged' ? words.pledgedOf : words.raisedOf, money(goal));
      const withMatch = matched > 0 ? withNumber(words.matched, money(matched)) : '';
      rising.aim(percent, now);
      const shown = rising.at(now);
      const share = Math.min(shown / 100, 1);
      const percentText = formatPercent(shown, surface.locale);
      const drawn = [
        share,
        Math.min(shown / 100 - matched / goal, 1),
        milestones.map(({ amount }) => amount / goal),
      ] as const;
      gauge.paint(String(drawn), boxOf(size), (pen) => paintGauge(pen, shape, ...drawn));
      figure.show({
        ...shape.figure,
        text: props.showAmounts ? raisedAt(shown) : percentText,
        font: props.font,
        size: props.fontSize,
        minSize: 1,
        oneLine: true,
        weight: 500,
        color: props.color,
      });
      if (props.showAmounts) {
        caption.show({
          ...small,
          ...shape.caption,
          text: withMatch && !shape.match ? `${ofGoal}, ${withMatch}` : ofGoal,
        });
        if (shape.match) matchNote.show({ ...small, ...shape.match, text: withMatch, size: small.size * 0.85 });
        percentage.show({ ...small, ...shape.percent, text: percentText, weight: 600, color: props.fillColor });
      }
      for (const [at, { amount, label: text }] of milestones.entries()) {
        marks[at] ??= newLabel();
        marks[at].show({
          ...small,
          ...shape.milestone(amount / goal),
          text: text || money(amount),
          size: small.size * 0.85,
        });
      }
      for (const spare of marks.slice(milestones.length)) spare.erase();
      const label = props.showAmounts
        ? `${raisedAt(percent)} ${ofGoal} ${withMatch}`.trim()
        : formatPercent(percent, surface.locale);
      const value = String(Math.min(Math.floor(percent), 100));
      mirror.show([{ key: 'progress', role: 'progressbar', label, value, box: boxOf(size) }]);
      return rising.isMoving(now);
    },
  };
};
