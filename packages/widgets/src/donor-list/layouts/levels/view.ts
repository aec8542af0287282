import { Container } from 'pixi.js';
import { type Captions, captionsOf } from '../../captions';
import type { LayoutView, LayoutViewContext } from '../../layout-view';
import { directed, Legend, NameLabel, Pages, type Plate } from '../../parts';
import { Heading, type ListHeading, withText } from '../../parts/heading';
import type { LevelsArrangement } from './arrange';
import type { LevelsProps } from './manifest';
import type { LevelName, LevelsPage } from './page';

type Context = LayoutViewContext<LevelsProps>;
type Item = LevelName | ListHeading;

const alignOf = ({ levelAlign }: LevelsProps): 'center' | 'left' => (levelAlign === 'center' ? 'center' : 'left');

class LevelPlate extends Container implements Plate<Item> {
  readonly #context: Context;
  readonly #name: NameLabel;
  #heading: Heading | undefined;

  constructor(context: Context, captions: Captions) {
    super();
    this.#context = context;
    this.#name = this.addChild(new NameLabel(context, captions));
  }

  show(item: Item, lit: boolean): void {
    const { props } = this.#context;
    const align = alignOf(props);
    const isName = 'entry' in item;
    if (isName) {
      const { entry, box, fontSize, firstRowHeight } = item;
      this.#name.show({ entry, width: box.width, height: box.height, fontSize, firstRowHeight, align, lit });
    } else {
      this.#heading ??= this.addChild(
        new Heading(this.#context, { font: props.levelFont, align, hasRules: props.levelRules }),
      );
      this.#heading.show(item);
    }
    this.#name.visible = isName;
    if (this.#heading) this.#heading.visible = !isName;
  }
}

export function createView(context: Context): LayoutView<LevelsArrangement> {
  const { props, root } = context;
  const captions = captionsOf(props);
  const pages = root.addChild(new Pages<Item>(context, () => new LevelPlate(context, captions)));
  const legend = root.addChild(new Legend(context));
  let source: LevelsPage | undefined;
  let page: LevelsPage = { names: [], headings: [] };
  let items: Item[] = [];

  const mirrored = (next: LevelsPage): LevelsPage => ({
    headings: next.headings.map((heading) => ({ ...heading, box: directed(heading.box, context) })),
    names: next.names.map((name) => ({ ...name, box: directed(name.box, context) })),
  });
  // The sort is stable, so each heading comes before its names.
  const itemsOf = ({ headings, names }: LevelsPage): Item[] => [...headings, ...names].sort((a, b) => a.list - b.list);

  function turnTo(next: LevelsPage): void {
    source = next;
    page = mirrored(next);
    items = itemsOf(page);
  }

  return {
    update(frame) {
      const { arrangement, position } = frame;
      const visible = arrangement.visibleAt(position);
      const isWhole = visible.missing.length === 0;
      if (isWhole && visible !== source) turnTo(visible);
      const moving = pages.show(frame, isWhole ? items : undefined);
      if (isWhole && !moving && arrangement.rate > 0 && arrangement.timeline.lapLength > 1 && !context.surface.paused)
        pages.paintAhead(() => itemsOf(mirrored(arrangement.visibleAt(position + 1))));
      const { box, fontSize } = arrangement.frame.legend;
      return {
        names: page.names,
        texts: [
          ...page.headings.map((heading) => withText(heading, context)),
          ...legend.explain(page.names.length > 0 ? captions.legend() : '', box, fontSize, alignOf(props)),
        ],
        moving,
      };
    },
  };
}
