import { Container } from 'pixi.js';
import { captionsOf } from '../../captions';
import type { LayoutView, LayoutViewContext } from '../../layout-view';
import { directed, Legend, Pages, type Plate } from '../../parts';
import { Heading, type ListHeading, withText } from '../../parts/heading';
import type { CardPage, CardsArrangement, PlacedCard } from './arrange';
import { Card, pictureRequestOf } from './card';
import { CardPictures } from './card-pictures';
import type { CardsProps } from './manifest';

type Context = LayoutViewContext<CardsProps>;

type HeadingItem = ListHeading & { entry?: undefined };

export function createView(context: Context): LayoutView<CardsArrangement> {
  const { props, root } = context;
  const captions = captionsOf(props);
  const pictures = new CardPictures(context);

  class CardOrHeading extends Container implements Plate<PlacedCard | HeadingItem> {
    #card: Card | undefined;
    #heading: Heading | undefined;

    show(item: PlacedCard | HeadingItem, lit: boolean): void {
      if (item.entry) this.#card ??= this.addChild(new Card(context, captions, pictures));
      else this.#heading ??= this.addChild(new Heading(context, { font: props.font, align: 'center', hasRules: true }));
      for (const child of this.children) child.visible = child === (item.entry ? this.#card : this.#heading);
      if (item.entry) this.#card?.show(item, lit);
      else this.#heading?.show(item);
    }
  }

  const pages = root.addChild(new Pages<PlacedCard | HeadingItem>(context, () => new CardOrHeading()));
  const legend = root.addChild(new Legend(context));
  const requestsOf = ({ names }: CardPage) => names.flatMap((card) => pictureRequestOf(card, context, captions) ?? []);
  let cards: PlacedCard[] = [];
  let headings: HeadingItem[] = [];

  return {
    update(frame) {
      const { arrangement, position } = frame;
      const page = arrangement.visibleAt(position);
      const isWhole = page.missing.length === 0;
      if (isWhole) {
        cards = page.names.map((card) => ({ ...card, box: directed(card.box, context) }));
        headings = page.headings.map((heading) => ({ ...heading, box: directed(heading.box, context) }));
      }
      const items = [...headings, ...cards].sort((a, b) => a.list - b.list);
      const moving = pages.show(frame, isWhole ? items : undefined);
      if (isWhole) pictures.want(requestsOf(page), requestsOf(arrangement.visibleAt(position + 1)), moving);
      const { box, fontSize } = arrangement.frame.legend;
      return {
        names: cards,
        texts: [
          ...headings.map((heading) => withText(heading, context)),
          ...legend.explain(captions.legend(), box, fontSize, 'center'),
        ],
        moving,
        loading: pictures.isLoading,
      };
    },
    destroy: () => pictures.want([], [], true),
  };
}
