import { createButton, Fader, Photo, Zone } from '../drawing';
import { boxOf, type Picture, type ViewOf } from '../seam';
import type { manifest } from './manifest';
import type { ImageModel } from './model';

export const createView: ViewOf<typeof manifest, ImageModel> = (context) => {
  const { props, size, model, root, surface, mirror } = context;
  const box = boxOf(size);
  const fader = root.addChild(new Fader<Photo>(surface, props.fadeSeconds));
  const button = createButton(context);
  root.addChild(new Zone(box, button.press, () => !context.isWired()));
  let request = '';
  let answered = '';
  let shown: Picture | undefined;

  async function load(wanted: string, current: () => boolean): Promise<Picture | undefined> {
    try {
      const picture = wanted ? await surface.picture(wanted) : undefined;
      if (current()) model.settle(wanted, true);
      return picture;
    } catch (error) {
      if (!current()) return undefined;
      context.warn((error as Error).message);
      model.settle(wanted, false);
      const fallback = model.src();
      return fallback && fallback !== wanted ? surface.picture(fallback).catch(() => undefined) : undefined;
    }
  }

  function change(wanted: string, mine: string): void {
    const current = (): boolean => request === mine && !root.destroyed;
    load(wanted, current).then((picture) => {
      if (!current()) return;
      if (picture !== shown)
        fader.show(picture && new Photo(surface, picture, { box, fit: props.fit, radius: props.radius }));
      [shown, answered] = [picture, mine];
      context.redraw();
    });
  }

  return {
    waiting: () => answered !== request,
    update(now) {
      const { wanted, attempt, alt } = model.store.getState();
      const next = `${attempt} ${surface.mediaUrl(wanted)}`;
      if (next !== request) {
        request = next;
        change(wanted, next);
      }
      mirror.show(button.nodes('image', alt));
      const fading = fader.update(now);
      for (const photo of fader.layers) photo.update(now);
      return fading || (shown?.animated ?? false);
    },
  };
};
