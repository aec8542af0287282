import { faint, Icon, Label, Panel, tap, Zone } from '../drawing';
import { boxOf, inset, type MirrorNode, type ViewOf } from '../seam';
import { createKeyboard } from './keyboard';
import { layOut } from './layout';
import type { manifest } from './manifest';
import type { SearchModel } from './model';
import { createResults } from './results';

export const createView: ViewOf<typeof manifest, SearchModel> = (context) => {
  const { props, size, model, root, surface, mirror, words } = context;
  const layout = layOut(size, props.fontSize, props.keyboard ? props.keys : []);
  const { em, field } = layout;
  const placeholder = props.placeholder ?? words.search;
  const line = { x: field.height, y: 0, width: Math.max(1, field.width - 2 * field.height), height: field.height };
  const clear = (): void => model.inputs.clear('');

  const ground = root.addChild(new Panel(surface));
  const box = root.addChild(new Panel(surface));
  const lens = root.addChild(new Icon(surface));
  const typed = root.addChild(new Label(surface));
  const caret = root.addChild(new Panel(surface));
  const cross = root.addChild(new Icon(surface));
  root.addChild(new Zone(boxOf(size), () => undefined));
  root.addChild(
    new Zone(field, () =>
      tap(field, () => {
        mirror.focus('box');
        context.emit('onClick');
      }),
    ),
  );
  const clearZone = root.addChild(new Zone(layout.clear, () => tap(layout.clear, clear)));
  const showResults = createResults(context, layout);
  const keyboard = createKeyboard(context, layout);

  return {
    update() {
      const { query } = model.store.getState();
      ground.show({ box: boxOf(size), fill: props.background, radius: props.radius });
      box.show({ box: field, fill: faint(props.color, 0.06), line: props.accentColor, radius: props.radius });
      lens.show('search', inset({ ...field, width: field.height }, (field.height - em) / 2), props.accentColor);
      typed.show({
        // A space at the end must move the caret, and a line's last spaces are otherwise dropped.
        text: query ? `${query}\u2060` : placeholder,
        box: line,
        font: props.font,
        size: em,
        minSize: 1,
        oneLine: true,
        color: query ? props.color : faint(props.color, 0.66),
        verticalAlign: 'middle',
        fixedSide: true,
      });
      caret.show({
        box: { x: line.x, y: (line.height - em * 1.1) / 2, width: 2, height: em * 1.1 },
        fill: props.accentColor,
      });
      caret.x = typed.textWidth + 3;
      cross.show('close', inset(layout.clear, (field.height - em * 0.8) / 2), faint(props.color, 0.8));
      for (const part of [caret, cross, clearZone]) part.visible = query !== '';
      keyboard.update();

      const input: MirrorNode = {
        key: 'box',
        role: 'searchbox',
        label: placeholder,
        box: field,
        value: query,
        input: model.setQuery,
        activate: () => model.inputs.startSearch(''),
      };
      const erase: MirrorNode = {
        key: 'clear',
        role: 'button',
        label: words.clear,
        box: layout.clear,
        activate: clear,
      };
      mirror.show([input, ...(query ? [erase] : []), ...showResults(), ...keyboard.nodes]);
      return false;
    },
  };
};
