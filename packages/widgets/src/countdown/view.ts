import { DesignNote, Label, withOpacity } from '../drawing';
import { boxOf, directedBox, inset, type ViewOf } from '../widget-api';
import type { manifest } from './manifest';
import type { CountdownModel } from './model';

const SMALL_RATIO = 0.34;
const MAX_CELL_EM = 2.4;
const MISSING_DATES = {
  close: 'Its campaign has no last day to count to',
  opening: 'Its campaign has no first day to count to',
  step: 'Its campaign has no next step with a day',
};

export const createView: ViewOf<typeof manifest, CountdownModel> = (context) => {
  const { props, size, model, root, surface, a11y } = context;
  const box = boxOf(size);
  const newLabel = (): Label => root.addChild(new Label(surface));
  const heading = newLabel();
  const ending = newLabel();
  const cells = Array.from({ length: 4 }, () => ({ figure: newLabel(), unit: newLabel() }));
  const note = root.addChild(new DesignNote(surface, size));
  const line = { align: 'center', verticalAlign: 'middle', minSize: 1, oneLine: true } as const;
  const large = { ...line, font: props.font, weight: props.fontWeight, color: props.color };

  return {
    update() {
      const { parts, caption, ended } = model.store.getState();
      const heights = { caption: caption ? SMALL_RATIO * 1.4 : 0, figure: 1.2, unit: SMALL_RATIO * 1.4 };
      const ems = heights.caption + heights.figure + heights.unit;
      const em = Math.min(props.fontSize, size.height / ems);
      const top = (size.height - ems * em) / 2;
      const small = { ...line, font: props.labelFont, size: em * SMALL_RATIO, color: props.labelColor };
      heading.show({
        ...small,
        text: parts.length > 0 ? caption : '',
        box: { ...box, y: top, height: heights.caption * em },
      });

      const width = Math.min(size.width / Math.max(parts.length, 1), em * MAX_CELL_EM);
      const left = (size.width - width * parts.length) / 2;
      for (const [index, cell] of cells.entries()) {
        const { figure = '', unit = '' } = parts[index] ?? {};
        const place = { x: left + index * width, y: top + heights.caption * em, width, height: heights.figure * em };
        const above = inset(directedBox(place, size.width, context.direction), width * 0.04, 0);
        cell.figure.show({ ...large, text: figure, box: above, size: em });
        const beneath = { ...above, y: above.y + above.height, height: heights.unit * em };
        cell.unit.show({ ...small, text: unit, box: beneath, color: withOpacity(props.labelColor, 0.78) });
      }
      ending.show({ ...large, text: ended ? props.endText : '', box, size: props.fontSize * 0.7, oneLine: false });

      if (ended) note.say(props.endText ? '' : 'The time has passed');
      else note.say(props.campaign && parts.length === 0 ? MISSING_DATES[props.countsTo] : '');
      const label = ended ? props.endText : parts.length > 0 && `${caption} ${model.report().text}`.trim();
      a11y.show(label ? [{ key: 'left', role: 'text', label, box }] : []);
      return false;
    },
  };
};
