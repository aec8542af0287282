// The texts that controllers have sent and the server holds for late screens: triggers' last values, and takeovers.
import { possibleNamesIn } from '#donors';
import type { HeldCommand, Trigger } from '#protocol';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';

export const LAST_VALUES_KEY = 'last values';
export const HELD_COMMANDS_KEY = 'held commands';

export type NameTest = (name: string) => boolean;

export const namesAnyOf = (
  isTheirs: NameTest,
  { value = '', variables }: Pick<Trigger, 'value' | 'variables'>,
): boolean => [value, ...Object.values(variables ?? {})].flatMap(possibleNamesIn).some(isTheirs);

/** Removes the stored ones that have one of some names in them. Running servers take the end of a takeover from here. */
export async function forgetControllerTexts(database: Database, isTheirs: NameTest): Promise<void> {
  const rows = await database.selectFrom('memory').selectAll().where('key', '=', LAST_VALUES_KEY).execute();
  for (const { scope, key, value } of rows) {
    const triggers: Trigger[] = JSON.parse(value);
    const kept = triggers.filter((trigger) => !namesAnyOf(isTheirs, trigger));
    if (kept.length < triggers.length) await new KeyValueStore(database, scope).set(key, kept);
  }

  const settings = new KeyValueStore(database, 'settings');
  const held = (await settings.get<HeldCommand[]>(HELD_COMMANDS_KEY)) ?? [];
  const mustEnd = (one: HeldCommand): boolean => one.command === 'takeover' && namesAnyOf(isTheirs, one);
  // Only just newer than the takeover, so that later ones for single screens stay.
  const releaseOf = ({ screen, at }: HeldCommand): HeldCommand => ({ command: 'release', screen, at: at + 1 });
  if (held.some(mustEnd))
    await settings.set(
      HELD_COMMANDS_KEY,
      held.map((one) => (mustEnd(one) ? releaseOf(one) : one)),
    );
}
