export type Variables = Readonly<Record<string, string>>;

/** Gives a variable's value by its key. */
export type Lookup = (key: string) => string | undefined;

/** The spelling under which names are compared: no letter case, and underscores for spaces. */
export function variableKey(name: string): string {
  return name.normalize().trim().toLowerCase().replace(/\s+/g, '_');
}

export function lookupIn(variables: Variables): Lookup {
  const values = new Map(Object.entries(variables).map(([name, value]) => [variableKey(name), value]));
  return (key) => values.get(key);
}

/** What one event gave to a widget. */
export interface VariableSet {
  source: string;
  /** Higher is newer. */
  order: number;
  variables: Variables;
}

/** The sets that a widget holds, newest first, after `given` has replaced the earlier set of its source. */
export function withSet(held: readonly VariableSet[], given: VariableSet): VariableSet[] {
  return [given, ...held.filter((set) => set.source !== given.source)].sort((a, b) => b.order - a.order);
}

/** All that a widget holds, by key. Where two sets have the same name, the newer wins. */
export function variablesIn(held: readonly VariableSet[]): Variables {
  const entries = held.toReversed().flatMap(({ variables }) => Object.entries(variables));
  return Object.fromEntries(entries.map(([name, value]) => [variableKey(name), value]));
}
