import { HitArea, Icon, Label, Panel, tap, withOpacity } from '../drawing';
import { type A11yNode, boxOf, directedAlign, inset, isRightToLeft, type ViewOf } from '../widget-api';
import { createKeyboard } from './keyboard';
import { layOut } from './layout';
import type { manifest } from './manifest';
import type { SearchModel } from './model';
import { createResults } from './results';

export const createView: ViewOf<typeof manifest, SearchModel> = (context) => {
  const { props, size, model, root, surface, a11y, words, direction } = context;
  const layout = layOut(size, props.fontSize, model.keySets, direction, surface.textScale);
  const { em, field } = layout;
  const placeholder = props.placeholder ?? words.search;
  const line = { x: field.height, y: 0, width: Math.max(1, field.width - 2 * field.height), height: field.height };
  const clear = (): void => model.inputs.clear('');

  const background = root.addChild(new Panel(surface));
  const box = root.addChild(new Panel(surface));
  const lens = root.addChild(new Icon(surface));
  const typed = root.addChild(new Label(surface));
  const caret = root.addChild(new Panel(surface));
  const cross = root.addChild(new Icon(surface));
  root.addChild(new HitArea(boxOf(size), () => undefined));
  root.addChild(
    new HitArea(field, () =>
      tap(field, () => {
        a11y.focus('box');
        context.emit('onClick');
      }),
    ),
  );
  const clearArea = root.addChild(new HitArea(layout.clear, () => tap(layout.clear, clear)));
  const showResults = createResults(context, layout);
  const showKeyboard = createKeyboard(context, layout);

  return {
    update() {
      const { query } = model.store.getState();
      background.show({ box: boxOf(size), fill: props.background, radius: props.radius });
      box.show({ box: field, fill: withOpacity(props.color, 0.06), stroke: props.accentColor, radius: props.radius });
      lens.show('search', inset(layout.lens, (field.height - em) / 2), props.accentColor);
      typed.show({
        // A space at the end must move the caret, and a line's last spaces are otherwise dropped.
        text: query ? `${query.normalize()}\u2060` : placeholder,
        box: line,
        font: props.font,
        size: em,
        minSize: 1,
        oneLine: true,
        color: query ? props.color : withOpacity(props.color, 0.66),
        verticalAlign: 'middle',
        align: directedAlign('left', direction),
        fixedSide: true,
      });
      caret.show({
        box: { x: line.x, y: (line.height - em * 1.1) / 2, width: 2, height: em * 1.1 },
        fill: props.accentColor,
      });
      const textLeft = direction === 'rtl' ? line.width - typed.textWidth : 0;
      caret.x = textLeft + (isRightToLeft(query, direction) ? -5 : typed.textWidth + 3);
      cross.show('close', inset(layout.clear, (field.height - em * 0.8) / 2), withOpacity(props.color, 0.8));
      for (const part of [caret, cross, clearArea]) part.visible = query !== '';

      const input: A11yNode = {
        key: 'box',
        role: 'searchbox',
        label: placeholder,
        box: field,
        value: query,
        input: model.setQuery,
        activate: () => model.inputs.startSearch(''),
      };
      const erase: A11yNode = {
        key: 'clear',
        role: 'button',
        label: words.clear,
        box: layout.clear,
        activate: clear,
      };
      a11y.show([input, ...(query ? [erase] : []), ...showResults(), ...showKeyboard()]);
      return false;
    },
  };
};
