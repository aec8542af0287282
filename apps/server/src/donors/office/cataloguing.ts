// Changes to the rules, fields and sources.
import { type Rule, sourceOf } from '#donors';
import type { Asked } from '#protocol';
import { HttpError } from '../../platform/http-error';
import type { DonorRepository } from './donor-repository';
import { idFor } from './ids';

export async function saveRule(books: DonorRepository, rule: Rule): Promise<{ lists: string[] }> {
  const thresholds = rule.levels.map(({ from }) => from ?? 0);
  if (new Set(thresholds).size < thresholds.length) throw new HttpError(422, 'two levels begin at the same amount');
  if (rule.levels.some(({ from, upTo }) => (from ?? 0) > (upTo ?? Infinity)))
    throw new HttpError(422, 'a list ends below the amount at which it begins');
  if (rule.period === 'dates' && rule.until && rule.since > rule.until)
    throw new HttpError(422, 'the last day is before the first');
  await books.change(({ rules }) => {
    const at = rules.findIndex(({ id }) => id === rule.id);
    const others = rules.flatMap(({ id, levels }) => (id === rule.id ? [] : levels.map((level) => level.id)));
    for (const level of rule.levels) {
      if (!level.id || others.includes(level.id))
        level.id = idFor(level.name, [...others, ...rule.levels.map(({ id }) => id)]);
    }
    if (at < 0)
      rules.push({
        ...rule,
        id: idFor(
          rule.name,
          rules.map(({ id }) => id),
        ),
      });
    else rules[at] = rule;
  });
  return { lists: rule.levels.map(({ id }) => id) };
}

export function deleteRule(books: DonorRepository, { id }: Asked<'deleteRule'>): Promise<void> {
  return books.change((catalog) => Object.assign(catalog, { rules: catalog.rules.filter((rule) => rule.id !== id) }));
}

export function saveField(books: DonorRepository, field: Asked<'saveField'>): Promise<void> {
  return books.change(({ fields }) => {
    const at = fields.findIndex(({ key }) => key === field.key);
    fields[at < 0 ? fields.length : at] = field;
  });
}

/** What staff have marked stays, so that nobody comes back by name who had asked not to. */
export async function deleteSource(books: DonorRepository, { id }: Asked<'deleteSource'>): Promise<void> {
  const spent: (string | null | undefined)[] = [];
  const {
    catalog: { sources: all },
    marks,
  } = await books.current();
  const isSample = all.some((source) => source.id === id && source.sample);
  const invented = [...marks.keys()].flatMap((key): [string, null][] =>
    isSample && sourceOf(key) === id ? [[key, null]] : [],
  );
  await books.change((catalog) => {
    spent.push(catalog.sources.find((source) => source.id === id)?.snapshot, catalog.undo?.before.snapshot);
    catalog.sources = catalog.sources.filter((source) => source.id !== id);
    catalog.rules = catalog.rules.filter(({ sources }) => !(sources.length === 1 && sources[0] === id));
    if (catalog.undo?.source === id) catalog.undo = null;
  }, invented);
  await books.sweep(...spent);
}
