import { colord } from 'colord';
import { Container } from 'pixi.js';
import { Clip, Icon, Panel, Shape, Tween, tap, Zone } from '../drawing';
import { type Box, boxOf, type HostedPage, inset, type ViewOf } from '../seam';
import type { manifest } from './manifest';
import type { PopUpModel } from './model';

const FADE_SECONDS = 0.2;
const RISE = 14;
const CLOSE_SIZE = 84;
const EVERYWHERE: Box = { x: -40_000, y: -40_000, width: 80_000, height: 80_000 };

export const createView: ViewOf<typeof manifest, PopUpModel> = (context) => {
  const { props, size, model, root, surface, mirror, words } = context;
  const frame = boxOf(size);
  const closeBox = { x: size.width - CLOSE_SIZE, y: 0, width: CLOSE_SIZE, height: CLOSE_SIZE };
  const hide = (): void => model.inputs.hide('');

  if (props.modal) {
    const { x, y, width, height } = EVERYWHERE;
    root.addChild(new Shape().rect(x, y, width, height).fill({ color: 'black', alpha: 0.62 }));
    root.addChild(new Zone(EVERYWHERE, () => tap(EVERYWHERE, hide)));
  }
  const card = root.addChild(new Container());
  const panel = card.addChild(new Panel(surface));
  card.addChild(new Zone(frame, () => undefined));
  const inside = card.addChild(new Clip(frame, props.radius));
  const cross = card.addChild(new Icon(surface));
  if (props.closeButton) card.addChild(new Zone(closeBox, () => tap(closeBox, hide)));

  const opening = new Tween(surface, FADE_SECONDS, 0);
  let hosted: HostedPage | undefined;
  let hostedId: string | undefined;

  function host(page: string | undefined): void {
    if (page === hostedId) return;
    hostedId = page;
    hosted?.destroy();
    hosted = page === undefined ? undefined : context.host(page);
    if (hosted) inside.addChild(hosted.container);
  }

  return {
    update(now) {
      const { shown, page } = model.store.getState();
      if (shown && opening.target === 0) context.raise();
      opening.aim(shown ? 1 : 0, now);
      const open = opening.at(now);
      root.visible = shown || open > 0;
      // While it fades out it is already gone, as far as a finger is concerned.
      root.interactiveChildren = shown;
      root.alpha = open;
      card.y = (1 - open) * RISE;
      host(root.visible ? page : undefined);
      hosted?.expose(shown);

      if (root.visible) {
        const fill = hosted?.background ?? props.background;
        const line = surface.highContrast ? colord(fill).invert().toHex() : undefined;
        panel.show({ box: frame, fill, line, radius: props.radius });
        if (props.closeButton)
          cross.show('close', inset(closeBox, 27), colord(fill).isDark() ? '#ffffffcc' : '#000000a6');
      }
      const close = { key: 'close', role: 'button', label: words.close, box: closeBox, activate: hide } as const;
      mirror.show(shown && props.closeButton ? [close] : []);
      mirror.dialog(shown ? { modal: props.modal, dismiss: hide } : undefined);
      return opening.isMoving(now);
    },
  };
};
