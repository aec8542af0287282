import { fold } from '#donors';

/** An id made from a name, as `gold-circle`, and unlike those that are taken. */
export function idFor(name: string, taken: readonly string[]): string {
  const stem =
    fold(name)
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'untitled';
  let id = stem;
  for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;
  return id;
}
