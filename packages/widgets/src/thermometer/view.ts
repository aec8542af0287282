import { faint, Label, Painting, Tween } from '../drawing';
import { boxOf, type ViewOf, withNumber } from '../seam';
import { formatPercent, moneyFormat } from './figures';
import type { manifest } from './manifest';
import type { ThermometerModel } from './model';
import { level, ring, SMALL, upright } from './shapes';

const RISE_SECONDS = 0.9;

export const createView: ViewOf<typeof manifest, ThermometerModel> = (context) => {
  const { props, size, model, root, surface, mirror, words } = context;
  const auto = size.width > size.height ? level : upright;
  const shape = { auto, level, upright, ring }[props.shape](size, props.fontSize, props.milestones.length > 0);
  const money = moneyFormat(surface.locale, props.currency);
  const gauge = root.addChild(new Painting(surface));
  const newLabel = (): Label => root.addChild(new Label(surface));
  const [figure, caption, percentage] = [newLabel(), newLabel(), newLabel()];
  const milestones = props.milestones
    .filter(({ amount }) => amount <= props.goal)
    .map(({ amount, label }) => ({ share: amount / props.goal, text: label || money(amount), label: newLabel() }));
  const rising = new Tween(surface, RISE_SECONDS, model.store.getState().percent);
  const small = { font: props.labelFont, size: props.fontSize * SMALL, minSize: 1, color: faint(props.color, 0.78) };

  function paintGauge(pen: CanvasRenderingContext2D, share: number): void {
    const stroke = (color: string, width: number, path: () => void): void => {
      pen.beginPath();
      path();
      pen.strokeStyle = color;
      pen.lineWidth = width;
      pen.stroke();
    };
    pen.lineCap = 'round';
    stroke(faint(props.color, 0.16), shape.thickness, () => shape.trace(pen, 1));
    if (share > 0) stroke(props.fillColor, shape.thickness, () => shape.trace(pen, share));
    for (const mark of milestones) stroke(faint(props.color, 0.55), 1.5, () => shape.tick(pen, mark.share));
    if (!shape.bulb) return;
    pen.beginPath();
    pen.arc(shape.bulb.x, shape.bulb.y, shape.bulb.radius, 0, 2 * Math.PI);
    pen.fillStyle = props.fillColor;
    pen.fill();
  }

  const raisedAt = (percent: number): string => money((percent * props.goal) / 100);
  const ofGoal = withNumber(words.raisedOf, money(props.goal));

  return {
    update(now) {
      const { percent } = model.store.getState();
      rising.aim(percent, now);
      const shown = rising.at(now);
      const share = Math.min(shown / 100, 1);
      const percentText = formatPercent(shown, surface.locale);
      gauge.paint(String(share), boxOf(size), (pen) => paintGauge(pen, share));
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
        caption.show({ ...small, ...shape.caption, text: ofGoal });
        percentage.show({ ...small, ...shape.percent, text: percentText, weight: 600, color: props.fillColor });
      }
      for (const mark of milestones) {
        mark.label.show({ ...small, ...shape.milestone(mark.share), text: mark.text, size: small.size * 0.85 });
      }
      const label = props.showAmounts ? `${raisedAt(percent)} ${ofGoal}` : formatPercent(percent, surface.locale);
      const value = String(Math.min(Math.floor(percent), 100));
      mirror.show([{ key: 'progress', role: 'progressbar', label, value, box: boxOf(size) }]);
      return rising.isMoving(now);
    },
  };
};
