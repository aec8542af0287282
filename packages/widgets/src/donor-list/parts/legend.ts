import { Label } from '../../drawing';
import type { Box } from '../../widget-api';
import type { DrawnFrame, LayoutViewContext } from '../layout-view';
import type { CommonProps } from '../props';
import { alignOfNames, directed } from './direction';
import { quietColor } from './name-label';

/** Explains the marks, in the room that `legendHeight` has kept for it. */
export class Legend extends Label {
  readonly #context: LayoutViewContext;

  constructor(context: LayoutViewContext) {
    super(context.surface);
    this.#context = context;
  }

  /** Returns what a screen reader should meet of it. */
  explain(text: string, box: Box, size: number, align: CommonProps['align']): NonNullable<DrawnFrame['texts']> {
    const context = this.#context;
    this.show({
      text,
      box: directed(box, context),
      font: context.props.font,
      size,
      minSize: 1,
      color: quietColor(context),
      align: alignOfNames(align, context),
      fixedSide: true,
      verticalAlign: 'bottom',
    });
    return text ? [{ key: 'legend', text, box }] : [];
  }
}
