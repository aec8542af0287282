/** The `from` of an interaction that listens to the Device API. */
export const LOCAL_API = 'local_api';

/** One interaction, with the widget that it belongs to. */
export interface Wire {
  from: string;
  output: string;
  to: string;
  input: string;
  extra?: string | undefined;
  /** A delay in milliseconds. */
  transition?: number | undefined;
}

export interface IndexedWire extends Wire {
  /** Its place in the document. */
  position: number;
}

/** One name for an output of a widget, or for a trigger in any letter case. */
export function outputKey(from: string, output: string): string {
  return JSON.stringify([from, from === LOCAL_API ? output.toLowerCase() : output]);
}

export function routesByOutput(wires: readonly Wire[]): Map<string, IndexedWire[]> {
  const routes = new Map<string, IndexedWire[]>();
  for (const [position, wire] of wires.entries()) {
    const key = outputKey(wire.from, wire.output);
    const listeners = routes.get(key) ?? [];
    listeners.push({ ...wire, position });
    routes.set(key, listeners);
  }
  return routes;
}
