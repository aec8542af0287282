import { Container } from 'pixi.js';
import type { Listed } from '../donor-list/catalogue';
import { faint, Label, Panel, tap, Zone } from '../drawing';
import { inset, type MirrorNode, type ViewContext, withNumber } from '../seam';
import type { SearchLayout } from './layout';
import type { manifest } from './manifest';
import type { SearchModel } from './model';

/** Draws the matches, and returns their mirror. */
export function createResults(
  context: ViewContext<typeof manifest, SearchModel>,
  { cells, results, dropsDown, em }: SearchLayout,
): () => MirrorNode[] {
  const { props, model, root, surface, words } = context;
  const sheet = root.addChild(new Container());
  const ground = sheet.addChild(new Panel(surface));
  const message = sheet.addChild(new Label(surface));
  const style = { font: props.font, minSize: 1, verticalAlign: 'middle' } as const;

  const rows = cells.map((box) => {
    const container = sheet.addChild(new Container());
    const row = {
      box,
      container,
      rule: container.addChild(new Panel(surface)),
      name: container.addChild(new Label(surface)),
      level: container.addChild(new Label(surface)),
      activate: (): void => {},
    };
    container.addChild(new Zone(box, () => tap(box, row.activate)));
    return row;
  });

  function show(row: (typeof rows)[number], text: string, level: string, color: string): void {
    const box = inset(row.box, em * 0.7, 2);
    row.rule.show({ box: { ...box, y: row.box.y + row.box.height - 1, height: 1 }, fill: faint(props.color, 0.12) });
    const beside = { ...box, x: box.x + box.width * 0.7, width: box.width * 0.3 };
    row.level.show({ ...style, text: level, box: beside, size: em * 0.62, color: props.accentColor, align: 'right' });
    const room = { ...box, width: box.width - row.level.textWidth - em * 0.5 };
    row.name.show({ ...style, text, box: room, size: em * 0.92, lineHeight: 1.05, color, fixedSide: true });
  }

  function donorNode(row: (typeof rows)[number], donor: Listed, at: number): MirrorNode {
    row.activate = () => model.choose(donor);
    show(row, donor.entry.name, model.listName(donor), props.color);
    return {
      key: `result ${at}`,
      role: 'button',
      group: 'results',
      label: donor.entry.name,
      box: row.box,
      activate: row.activate,
    };
  }

  function moreNode(row: (typeof rows)[number], total: number): MirrorNode {
    const label = `${words.showAll} (${total.toLocaleString(surface.locale)})`;
    row.activate = () => model.inputs.startSearch('');
    show(row, label, '', props.accentColor);
    return { key: 'more', role: 'button', group: 'results', label, box: row.box, activate: row.activate };
  }

  return () => {
    const { query, found, total } = model.store.getState();
    const asked = query.trim() !== '';
    sheet.visible = asked;
    ground.show({ box: results, fill: dropsDown ? props.background : undefined, radius: props.radius });
    const notice = asked && total === 0 ? words.noMatch : '';
    message.show({
      ...style,
      text: notice,
      box: inset(results, em, 0),
      size: em * 0.85,
      color: props.color,
      align: 'center',
    });
    const nodes = rows.flatMap((row, at) => {
      const donor = found[at];
      row.container.visible = donor !== undefined;
      if (!donor) return [];
      return at > 0 && at === rows.length - 1 && total > rows.length ? moreNode(row, total) : donorNode(row, donor, at);
    });
    const status = asked ? notice || withNumber(words.found, total) : '';
    return [{ key: 'status', role: 'status', label: status, box: { ...results, height: 1 } }, ...nodes];
  };
}
