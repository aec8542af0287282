import type { Page, Widget } from '#canvas';
import { appendTo } from '#donors';

/** `Group`, then `Group 2`: the first that the page does not have. */
function freeGroupName(page: Page, preferred = 'Group'): string {
  const taken = new Set(page.widgets.map(({ group }) => group));
  const stem = preferred.replace(/ \d+$/, '').slice(0, 190);
  let name = preferred.slice(0, 200);
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

/** These widgets' ids, with those of the rest of their groups. */
export function withGroups({ widgets }: Page, ids: readonly string[]): string[] {
  const wanted = new Set(ids);
  const groups = new Set(widgets.flatMap(({ id, group }) => (group && wanted.has(id) ? group : [])));
  return [...new Set([...ids, ...widgets.flatMap(({ id, group }) => (group && groups.has(group) ? id : []))])];
}

/** What moves as one: each group, and each widget that is in none. */
export function unitsOf(widgets: readonly Widget[]): Widget[][] {
  const units = new Map<string | Widget, Widget[]>();
  for (const widget of widgets) appendTo(units, widget.group ?? widget, widget);
  return [...units.values()];
}

/** Makes one group of widgets, and of any groups among them. They come together under the topmost. */
export function groupWidgets(page: Page, ids: readonly string[]): void {
  const all = withGroups(page, ids);
  const members = page.widgets.filter(({ id }) => all.includes(id));
  if (unitsOf(members).length < 2) return;
  const name = members.find(({ group }) => group)?.group ?? freeGroupName(page);
  for (const widget of members) widget.group = name;
  const top = page.widgets.indexOf(members.at(-1) as Widget);
  page.widgets = page.widgets.flatMap((widget, index) =>
    index === top ? members : members.includes(widget) ? [] : [widget],
  );
}

export function ungroupWidgets(page: Page, ids: readonly string[]): void {
  const all = withGroups(page, ids);
  for (const widget of page.widgets) if (all.includes(widget.id)) delete widget.group;
}

export function renameGroup(page: Page, from: string, to: string): void {
  const name = freeGroupName(page, to || undefined);
  for (const widget of page.widgets) if (widget.group === from) widget.group = name;
}

/** Gives widgets that are about to join a page groups of their own there. One that comes alone is in none. */
export function regroupCopies(page: Page, copies: readonly Widget[]): void {
  const joined = { ...page, widgets: [...page.widgets] };
  for (const unit of unitsOf(copies)) {
    const name = unit.length > 1 && freeGroupName(joined, unit[0]?.group);
    for (const widget of unit) {
      if (name) widget.group = name;
      else delete widget.group;
    }
    joined.widgets.push(...unit);
  }
}

/**
 * Moves a widget or a group past another in the stack. With `joins`, one widget goes into that other's group, or out of
 * its own; otherwise they pass the other's whole group.
 */
export function moveLayers(page: Page, ids: readonly string[], targetId: string, joins: boolean): void {
  const { widgets } = page;
  const moved = widgets.filter(({ id }) => ids.includes(id));
  const rest = widgets.filter(({ id }) => !ids.includes(id));
  const target = rest.find(({ id }) => id === targetId);
  const [first] = moved;
  if (!target || !first) return;
  const group = joins && moved.length === 1 ? target.group : undefined;
  const isPassed = (other: Widget): boolean =>
    other === target || (!group && !!target.group && other.group === target.group);
  if (group) first.group = group;
  else if (moved.length === 1) delete first.group;
  const isUpward = widgets.indexOf(first) < widgets.indexOf(target);
  page.widgets = rest.toSpliced(isUpward ? rest.findLastIndex(isPassed) + 1 : rest.findIndex(isPassed), 0, ...moved);
}
