import { Container } from 'pixi.js';
import { Fader, Panel, Ticker } from '../drawing';
import { boxOf, type FeedItem, type MirrorNode, type ViewOf } from '../seam';
import { Card, cardBoxes } from './cards';
import type { manifest } from './manifest';
import type { FeedModel } from './model';

export const createView: ViewOf<typeof manifest, FeedModel> = (context) => {
  const { props, size, model, root, surface, mirror } = context;
  const box = boxOf(size);
  const panel = root.addChild(new Panel(surface));
  const ticker = root.addChild(
    new Ticker(surface, box, { ...props, size: props.fontSize, markColor: props.accentColor }),
  );
  const fader = root.addChild(new Fader<Container<Card>>(surface, 0.5));
  const boxes = cardBoxes(context, props.mode === 'cards' ? props.cards : 1);
  let [dealt, mirrored]: unknown[] = [];

  function deal(items: FeedItem[]): void {
    if (dealt === JSON.stringify(items)) return;
    dealt = JSON.stringify(items);
    const hand = new Container<Card>();
    for (const [at, item] of items.entries()) hand.addChild(new Card(context, item, boxes[at] ?? box));
    fader.show(hand);
  }

  const nodesOf = (items: FeedItem[]): MirrorNode[] =>
    items.map(({ title }, at) => ({ key: String(at), role: 'text', label: title, box: boxes[at] ?? box }));

  return {
    update(now) {
      const { items, titles, since, turn } = model.store.getState();
      // With reduced motion, a ticker shows one headline at a time.
      const moves = props.mode === 'ticker' && !surface.reducedMotion;
      ticker.visible = moves;
      panel.show({ box, fill: props.mode === 'ticker' ? props.background : undefined, radius: props.radius });
      const first = (turn % Math.ceil(items.length / boxes.length)) * boxes.length;
      const hand = moves ? [] : items.slice(first, first + boxes.length);
      deal(hand);
      if (moves) ticker.show(titles, since, now);
      if (!moves || mirrored !== items) mirror.show(nodesOf(moves ? items : hand));
      mirrored = moves && items;
      const fading = fader.update(now);
      // Words over words cannot be read, so the old cards are gone before the new ones come.
      const [leaving, coming] = fader.layers;
      if (leaving && coming)
        [leaving.alpha, coming.alpha] = [Math.max(0, 1 - coming.alpha * 2), Math.max(0, coming.alpha * 2 - 1)];
      for (const card of fader.layers.flatMap((layer) => layer.children)) card.update();
      return fading || (moves && items.length > 0);
    },
  };
};
