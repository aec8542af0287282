import { Label, Painting, withOpacity } from '../drawing';
import { boxOf, type ViewOf } from '../widget-api';
import type { manifest } from './manifest';
import type { ClockModel } from './model';

export const createView: ViewOf<typeof manifest, ClockModel> = ({ props, size, model, root, surface, a11y }) => {
  const box = boxOf(size);
  const dial = root.addChild(new Painting(surface));
  const first = root.addChild(new Label(surface));
  const second = root.addChild(new Label(surface));

  function drawDial(ctx: CanvasRenderingContext2D, seconds: number): void {
    const radius = Math.min(size.width, size.height) / 2;
    ctx.translate(size.width / 2, size.height / 2);
    ctx.scale(radius, radius);
    ctx.lineCap = 'round';

    function stroke(color: string, width: number, path: () => void): void {
      Object.assign(ctx, { strokeStyle: color, lineWidth: width });
      ctx.beginPath();
      path();
      ctx.stroke();
    }
    function ray(turns: number, from: number, to: number, color: string, width: number): void {
      const x = Math.sin(turns * 2 * Math.PI);
      const y = -Math.cos(turns * 2 * Math.PI);
      stroke(color, width, () => {
        ctx.moveTo(x * from, y * from);
        ctx.lineTo(x * to, y * to);
      });
    }

    stroke(props.accentColor, 0.02, () => ctx.arc(0, 0, 0.98, 0, 2 * Math.PI));
    for (let mark = 0; mark < 60; mark++) {
      if (mark % 5 === 0) ray(mark / 60, 0.78, 0.89, props.color, 0.028);
      else ray(mark / 60, 0.86, 0.89, withOpacity(props.color, 0.5), 0.012);
    }
    ray(seconds / 43_200, -0.08, 0.48, props.color, 0.062);
    ray(seconds / 3_600, -0.1, 0.72, props.color, 0.04);
    if (props.showSeconds) ray(seconds / 60, -0.16, 0.8, props.accentColor, 0.014);
    ray(0, 0, 0.001, props.accentColor, 0.1);
  }

  function showDigits([text = '', below]: string[]): void {
    const style = { ...props, weight: props.fontWeight, minSize: 1, oneLine: true, verticalAlign: 'middle' } as const;
    const height = below ? size.height * 0.66 : size.height;
    first.show({ ...style, text, box: { ...box, height }, size: props.fontSize });
    if (below)
      second.show({
        ...style,
        text: below,
        box: { ...box, y: height, height: size.height - height },
        size: props.fontSize * 0.45,
      });
  }

  return {
    update() {
      const { lines, seconds } = model.store.getState();
      if (props.face === 'analogue') dial.paint(String(seconds), box, (ctx) => drawDial(ctx, seconds));
      else showDigits(lines);
      a11y.show([{ key: 'time', role: 'text', label: lines.join(', '), box }]);
      return false;
    },
  };
};
