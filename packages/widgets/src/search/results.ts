import { Container } from 'pixi.js';
import type { ListedDonor } from '../donor-list/entry';
import { HitArea, Label, type LabelSpec, Panel, tap, withOpacity } from '../drawing';
import { type A11yNode, directedAlign, inset, type ViewContext, withNumber } from '../widget-api';
import type { SearchLayout } from './layout';
import type { manifest } from './manifest';
import type { SearchModel } from './model';

/** Draws the matches, and returns their accessibility nodes. */
export function createResults(
  context: ViewContext<typeof manifest, SearchModel>,
  { cells, results, dropsDown, em }: SearchLayout,
): () => A11yNode[] {
  const { props, model, root, surface, words, direction } = context;
  const layer = root.addChild(new Container());
  const background = layer.addChild(new Panel(surface));
  const message = layer.addChild(new Label(surface));
  const style = { font: props.font, minSize: 1, verticalAlign: 'middle' } as const;

  const rows = cells.map((box) => {
    const container = layer.addChild(new Container());
    const row = {
      box,
      container,
      rule: container.addChild(new Panel(surface)),
      name: container.addChild(new Label(surface)),
      level: container.addChild(new Label(surface)),
      activate: (): void => {},
    };
    container.addChild(new HitArea(box, () => tap(box, row.activate)));
    return row;
  });

  function show(row: (typeof rows)[number], text: string, level: string, color: string): void {
    const box = inset(row.box, em * 0.7, 2);
    row.rule.show({
      box: { ...box, y: row.box.y + row.box.height - 1, height: 1 },
      fill: withOpacity(props.color, 0.12),
    });
    /** A part of the row at one of its ends, which a right-to-left canvas exchanges. */
    const atEnd = (end: 'left' | 'right', width: number): Pick<LabelSpec, 'box' | 'align' | 'fixedSide'> => {
      const align = directedAlign(end, direction);
      return {
        box: { ...box, x: align === 'left' ? box.x : box.x + box.width - width, width },
        align,
        fixedSide: true,
      };
    };
    row.level.show({
      ...style,
      ...atEnd('right', box.width * 0.3),
      text: level,
      size: em * 0.62,
      color: props.accentColor,
    });
    const nameWidth = box.width - row.level.textWidth - em * 0.5;
    row.name.show({ ...style, ...atEnd('left', nameWidth), text, size: em * 0.92, lineHeight: 1.05, color });
  }

  function donorNode(row: (typeof rows)[number], donor: ListedDonor, index: number): A11yNode {
    row.activate = () => model.choose(donor);
    show(row, donor.entry.name, model.captionOf(donor), props.color);
    return {
      key: `result ${index}`,
      role: 'button',
      group: 'results',
      label: donor.entry.name,
      box: row.box,
      activate: row.activate,
    };
  }

  function moreNode(row: (typeof rows)[number], total: number): A11yNode {
    const label = `${words.showAll} (${total.toLocaleString(surface.locale)})`;
    row.activate = () => model.inputs.startSearch('');
    show(row, label, '', props.accentColor);
    return { key: 'more', role: 'button', group: 'results', label, box: row.box, activate: row.activate };
  }

  return () => {
    const { query, found, total } = model.store.getState();
    const hasQuery = query.trim() !== '';
    layer.visible = hasQuery;
    background.show({ box: results, fill: dropsDown ? props.background : undefined, radius: props.radius });
    const notice = hasQuery && total === 0 ? words.noMatch : '';
    message.show({
      ...style,
      text: notice,
      box: inset(results, em, 0),
      size: em * 0.85,
      color: props.color,
      align: 'center',
    });
    const nodes = rows.flatMap((row, index) => {
      const donor = found[index];
      row.container.visible = donor !== undefined;
      if (!donor) return [];
      return index > 0 && index === rows.length - 1 && total > rows.length
        ? moreNode(row, total)
        : donorNode(row, donor, index);
    });
    const status = hasQuery ? notice || withNumber(words.found, total) : '';
    return [{ key: 'status', role: 'status', label: status, box: { ...results, height: 1 } }, ...nodes];
  };
}
