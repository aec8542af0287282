import { Container } from 'pixi.js';
import { HitArea, Icon, Label, Panel, withOpacity } from '../drawing';
import { type A11yNode, contains, inset, type ViewContext } from '../widget-api';
import type { SearchLayout } from './layout';
import type { manifest } from './manifest';
import type { SearchModel } from './model';

export interface OnScreenKeyboard {
  nodes: A11yNode[];
  update(): void;
}

export function createKeyboard(
  context: ViewContext<typeof manifest, SearchModel>,
  { keys, em }: SearchLayout,
): OnScreenKeyboard {
  const { props, model, root, surface, words } = context;
  const { addCharacter, backspace, startSearch } = model.inputs;
  const special = new Map([
    ['backspace', { label: words.backspace, activate: () => backspace('') }],
    ['space', { label: words.space, activate: () => addCharacter(' ') }],
    ['showAll', { label: words.showAll, activate: () => startSearch('') }],
  ]);

  function type(letter: string): void {
    const startsWord = /(^|[\s-])$/.test(model.store.getState().query);
    addCharacter(startsWord ? letter : letter.toLocaleLowerCase(surface.locale));
  }

  const caps = keys.map(({ key, box }) => {
    const { label, activate } = special.get(key) ?? { label: key, activate: () => type(key) };
    const cap = root.addChild(new Container());
    const panel = cap.addChild(new Panel(surface));
    const face = cap.addChild(key === 'backspace' ? new Icon(surface) : new Label(surface));
    let down = false;
    function setDown(isDown: boolean): void {
      down = isDown;
      context.redraw();
    }
    // The gaps belong to the keys, so that no tap falls between two.
    const area = inset(box, -em * 0.15);
    cap.addChild(
      new HitArea(area, () => {
        setDown(true);
        return {
          end(point) {
            setDown(false);
            if (point && contains(inset(area, -em * 0.5), point)) activate();
          },
        };
      }),
    );

    function update(): void {
      const strong = key === 'showAll';
      const fill = strong
        ? withOpacity(props.accentColor, down ? 0.7 : 1)
        : withOpacity(props.color, down ? 0.3 : 0.09);
      panel.show({ box, fill, stroke: surface.highContrast ? props.color : undefined, radius: props.radius });
      if (face instanceof Icon) face.show('backspace', inset(box, 0, (box.height - em * 1.1) / 2), props.color);
      else {
        face.show({
          text: label,
          box: inset(box, 4, 0),
          font: props.font,
          size: em * (special.has(key) ? 0.8 : 0.95),
          minSize: 1,
          weight: strong ? 600 : 400,
          color: strong ? props.background : props.color,
          align: 'center',
          verticalAlign: 'middle',
        });
      }
    }
    const node: A11yNode = { key: `key ${key}`, role: 'button', group: 'keys', label, box, activate };
    return { node, update };
  });

  return {
    nodes: caps.map(({ node }) => node),
    update() {
      for (const cap of caps) cap.update();
    },
  };
}
