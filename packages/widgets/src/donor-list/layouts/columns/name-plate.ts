import { Container } from 'pixi.js';
import { Label, Photo } from '../../../drawing';
import type { Box } from '../../../widget-api';
import type { ListEntry } from '../../entry';
import type { LayoutViewContext } from '../../layout-view';
import { alignOfNames, NameLabel, type PageItem, type Plate } from '../../parts';
import type { Grid } from './grid';
import type { ColumnsProps } from './manifest';

/** A name, or without an entry the heading of a list. */
export interface GridItem extends PageItem {
  list: number;
  grid: Grid;
}

/** One name, its logo, or a heading. */
export class NamePlate extends Container implements Plate<GridItem> {
  readonly #context: LayoutViewContext<ColumnsProps>;
  #label: NameLabel | undefined;
  #heading: Label | undefined;
  #logo: Photo | undefined;
  #entry: ListEntry | undefined;

  constructor(context: LayoutViewContext<ColumnsProps>) {
    super();
    this.#context = context;
  }

  show({ entry, list, box, grid }: GridItem, lit: boolean): void {
    const context = this.#context;
    const { props, surface } = context;
    const { width, height } = box;
    if (entry !== this.#entry) {
      this.#entry = entry;
      this.#logo?.destroy();
      this.#logo = undefined;
      if (entry) this.#loadLogo(entry, grid.captions.logoOf(entry), box);
    }
    this.#logo?.update(0);
    this.#label ??= this.addChild(new NameLabel(context, grid.captions));
    this.#label.visible = entry !== undefined && !this.#logo;
    this.#heading?.erase();
    if (entry) {
      const firstRowHeight = props.secondLine ? grid.fontSize * 1.3 : undefined;
      this.#label.show({ entry, width, height, fontSize: grid.fontSize, align: props.align, firstRowHeight, lit });
      return;
    }
    this.#heading ??= this.addChild(new Label(surface));
    this.#heading.show({
      text: props.lists[list]?.name ?? '',
      box: { x: 0, y: 0, width, height },
      font: props.font,
      size: grid.fontSize * 1.1,
      minSize: 1,
      italic: true,
      color: props.accentColor,
      align: alignOfNames(props.align, context),
      fixedSide: true,
      verticalAlign: 'middle',
    });
  }

  // The name stands until its logo has come, and stays if the logo never does.
  #loadLogo(entry: ListEntry, src: string, { width, height }: Box): void {
    const { props, surface, redraw, warn } = this.#context;
    if (!src) return;
    const box = { x: 0, y: height * 0.1, width, height: height * 0.8 };
    const alignX = { left: 0, center: 0.5, right: 1 }[alignOfNames(props.align, this.#context)];
    surface.picture(src, { ...box, fit: 'contain' }).then(
      (picture) => {
        if (this.destroyed || this.#entry !== entry || this.#logo) return;
        this.#logo = this.addChild(new Photo(surface, picture, { box, fit: 'contain', alignX }));
        redraw();
      },
      (error: Error) => warn(error.message),
    );
  }
}
