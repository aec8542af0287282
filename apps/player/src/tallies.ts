import { del, update } from 'idb-keyval';
import { MOST_TALLIES, type Tallies } from '#protocol';
import type { ScreenSocket } from './connection';

const LOOK_INTERVAL = 1_000;
const SAVE_INTERVAL = 10_000;
const SEND_INTERVAL = 60_000;
const PATIENCE = 30_000;

/** Shown and tapped, by a day, a list and a name as JSON. */
type Counts = Map<string, [number, number]>;

interface Book {
  counter: string;
  number: number;
  open: Counts;
  /** Sent, and not yet answered. It is sent again as it is, under the same number. */
  sealed?: Tallies['rows'] | undefined;
}

function addTo(counts: Counts, key: string, [shown, tapped]: [number, number]): void {
  const before = counts.get(key) ?? [0, 0];
  counts.set(key, [before[0] + shown, before[1] + tapped]);
}

/** Counts how often each name is shown and tapped, with or without the server. It knows nothing of who tapped. */
export class Counter {
  readonly #key: string;
  readonly #socket: ScreenSocket;
  readonly #today: () => string;
  #fresh: Counts = new Map();
  #inView = new Map<HTMLElement, string>();
  #sending = false;

  constructor(home: string, socket: ScreenSocket, today: () => string) {
    this.#key = `${home} tallies`;
    this.#socket = socket;
    this.#today = today;
    setInterval(() => this.#look(), LOOK_INTERVAL);
    setInterval(() => this.#fresh.size > 0 && this.#change().catch(() => undefined), SAVE_INTERVAL);
    setInterval(() => this.send(), SEND_INTERVAL);
    addEventListener('pagehide', () => this.#change().catch(() => undefined));
  }

  tapped(list: string, name: string): void {
    addTo(this.#fresh, JSON.stringify([this.#today(), list, name]), [0, 1]);
  }

  erase(): Promise<void> {
    this.#fresh.clear();
    return del(this.#key).catch(() => undefined);
  }

  async send(): Promise<void> {
    if (this.#sending) return;
    this.#sending = true;
    await this.#sendAll().catch(() => undefined);
    this.#sending = false;
  }

  async #sendAll(): Promise<void> {
    while (this.#socket.connected) {
      const {
        counter,
        number,
        sealed: rows,
      } = await this.#change((book) => {
        const taken = book.sealed ? [] : [...book.open].slice(0, MOST_TALLIES);
        for (const [key] of taken) book.open.delete(key);
        if (taken.length > 0)
          Object.assign(book, {
            number: book.number + 1,
            sealed: taken.map(([key, counts]) => [...JSON.parse(key), ...counts]),
          });
      });
      if (!rows || !(await this.#socket.timeout(PATIENCE).emitWithAck('tallies', { counter, number, rows }))) return;
      await this.#change((book) => book.number === number && delete book.sealed);
    }
  }

  /** Adds what has been counted since to the book in the browser's storage, and edits that. */
  async #change(edit: (book: Book) => unknown = () => {}): Promise<Book> {
    const fresh = this.#fresh;
    let book: Book = { counter: Math.random().toString(36).slice(2), number: 0, open: new Map() };
    this.#fresh = new Map();
    await update<Book>(this.#key, (stored) => {
      book = stored ?? book;
      for (const [key, counts] of fresh) addTo(book.open, key, counts);
      edit(book);
      return book;
    });
    return book;
  }

  /** A name is shown each time that it comes into this screen's part of the picture. */
  #look(): void {
    const [before, picture] = [this.#inView, document.querySelector('.laurel-picture')?.getBoundingClientRect()];
    const today = this.#today();
    this.#inView = new Map();
    for (const element of document.hidden ? [] : document.querySelectorAll<HTMLElement>('[data-list]')) {
      const { x, y, width, height } = element.getBoundingClientRect();
      const [across, down] = [x + width / 2, y + height / 2];
      if (
        !picture ||
        width === 0 ||
        across < picture.left ||
        across >= picture.right ||
        down < picture.top ||
        down >= picture.bottom
      )
        continue;
      const key = JSON.stringify([today, element.dataset.list, element.textContent]);
      this.#inView.set(element, key);
      if (before.get(element) !== key) addTo(this.#fresh, key, [1, 0]);
    }
  }
}
