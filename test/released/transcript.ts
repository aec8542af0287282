/** Fields whose wording may improve, or whose value means nothing outside one server. Only their presence is kept. */
const FREE_TEXT = ['error', 'warning', 'message', 'words', 'description', 'summary', 'doing'];
const OPAQUE = ['digest', 'snapshot', 'version', 'webVersion', 'script'];
/** Lists of such sentences, which may grow. */
const FREE_LINES = ['assumed', 'notes', 'details', 'losses'];
const EARLIEST_TIME_MS = Date.UTC(2020, 0);

const today = () => new Date().toISOString().slice(0, 10);

/** What a server answered, step by step, in a form that is the same on every run. */
export class Transcript {
  #steps = {};
  #subject = '';
  #aliases = new Map([[today(), '<today>']]);

  begin(subject) {
    this.#subject = subject;
    this.#steps[subject] = {};
  }

  note(step, answer) {
    const steps = this.#steps[this.#subject];
    let name = step;
    for (let count = 2; name in steps; count++) name = `${step} (${count})`;
    steps[name] = answer;
    return answer;
  }

  /** Writes `<name>` wherever an id that the server has made up appears, so that what refers to it is still checked. */
  alias(name, id) {
    if (typeof id !== 'string' || id === '') throw new Error(`The server gave ${id} for ${name}.`);
    this.#aliases.set(id, `<${name}>`).set(encodeURIComponent(id), `<${name}>`);
    return id;
  }

  /** By subject and step. */
  normalised() {
    // A run may cross midnight.
    const aliases = [...this.#aliases, [today(), '<today>']].sort(([a], [b]) => b.length - a.length);
    const withAliases = (text) => aliases.reduce((result, [id, alias]) => result.replaceAll(id, alias), text);
    function normalise(value, key) {
      // How far a list is moved, to keep its place through a change, depends on the moment.
      if (key === 'shift') return typeof value;
      if (typeof value === 'number') return value > EARLIEST_TIME_MS && value < Date.now() + 60_000 ? '<time>' : value;
      if (typeof value === 'string')
        return value && [...FREE_TEXT, ...OPAQUE].includes(key) ? '<text>' : withAliases(value);
      if (Array.isArray(value) && FREE_LINES.includes(key)) return value.some(Boolean) ? '<lines>' : '<any lines>';
      if (Array.isArray(value)) return value.map((item) => normalise(item));
      if (value === null || typeof value !== 'object') return value;
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [withAliases(name), normalise(item, name)]),
      );
    }
    return normalise(JSON.parse(JSON.stringify(this.#steps)));
  }
}
