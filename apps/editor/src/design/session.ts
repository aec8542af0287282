import { produce } from 'immer';
import { create } from 'zustand';
import type { Page, Widget } from '#canvas';
import type { Content, Draft, Review } from '#protocol';
import type { Camera } from '#stage';

const MOST_STEPS = 500;
// Typing in one field is one step to undo, until it pauses this long.
const MERGE_TIME = 1_500;

/** What undo brings back. Contents share all that has not changed, so a step costs little. */
interface Step {
  content: Content;
  page: string;
  selection: string[];
}

export interface Session extends Step {
  id: string;
  /** What the server has. */
  saved: Draft;
  saving: { state: 'idle' | 'busy' | 'conflict' } | { state: 'failed'; reason: string };
  review: Review | undefined;
  /** The accounts of other windows that have this canvas open. */
  others: (string | null)[];
  past: Step[];
  future: Step[];
  /** A drag is under way, so the content is no finished edit. */
  dragging: boolean;
  playing: boolean;
  camera: Camera;
  /** The widget whose text is being edited on the canvas. */
  typingIn: string | undefined;
  showWires: boolean;
  /** Which of the sample donors fills the variables. */
  sample: number;
  tab: 'design' | 'interactions';
}

/** The canvas that is open. `open` fills it before anything reads it. */
export const useSession = create<Session>(() => ({}) as Session);
export const { getState: session, setState: setSession } = useSession;

export type Change = (content: Content) => void;

let merging: { key: string | undefined; until: number } | undefined;

export const pageIn = ({ canvas }: Content, id: string): Page =>
  canvas.pages.find((page) => page.id === id) ?? (canvas.pages[0] as Page);
export const currentPage = ({ content, page }: Step = session()): Page => pageIn(content, page);
export const selected = (state: Step = session()): Widget[] =>
  currentPage(state).widgets.filter(({ id }) => state.selection.includes(id));

/** Drops from the view whatever the content no longer has. */
function settled(step: Step): Step {
  const { id, widgets } = currentPage(step);
  const kept = step.selection.filter((one) => widgets.some((widget) => widget.id === one));
  return { content: step.content, page: id, selection: kept.length === step.selection.length ? step.selection : kept };
}

export function open(id: string, saved: Draft): void {
  const step = settled({ content: saved.content, page: '', selection: [] });
  const view = {
    playing: false,
    camera: { x: 0, y: 0, scale: 1 },
    typingIn: undefined,
    showWires: false,
    sample: 0,
    tab: 'design',
  } as const;
  setSession({
    ...step,
    ...view,
    id,
    saved,
    saving: { state: 'idle' },
    review: undefined,
    others: [],
    past: [],
    future: [],
    dragging: false,
  });
}

/** Takes what another window has saved. Undoing past that would undo their work, so the steps go. */
export function adopt(saved: Draft): void {
  setSession({
    ...settled({ ...session(), content: saved.content }),
    saved,
    saving: { state: 'idle' },
    past: [],
    future: [],
  });
}

/** Makes one step that can be undone. `view` is the page and selection that follow it. */
export function edit(change: Change, { merge, view }: { merge?: string; view?: () => Partial<Step> } = {}): void {
  const before = session();
  const content = produce(before.content, (draft) => void change(draft));
  if (content === before.content) return;
  const merges = merge !== undefined && merging?.key === merge && performance.now() < merging.until;
  merging = { key: merge, until: performance.now() + MERGE_TIME };
  const past = merges ? before.past : [...before.past.slice(-MOST_STEPS), settled(before)];
  setSession({ ...settled({ ...before, content, ...view?.() }), past, future: [] });
}

/** Runs a change that makes widgets on the current page, and selects them. */
export function add(change: (content: Content, page: Page) => Widget[]): void {
  let selection: string[] = [];
  edit(
    (content) => {
      selection = change(content, pageIn(content, session().page)).map(({ id }) => id);
    },
    { view: () => ({ selection }) },
  );
}

export function editSelected(change: (widget: Widget) => void, merge?: string): void {
  const { selection } = session();
  edit((content) => selected({ ...session(), content }).forEach(change), {
    merge: merge && `${selection.join()} ${merge}`,
  });
}

export interface Drag {
  /** Each change is made to the content as it was when the drag began. */
  move(change: (widgets: Widget[]) => void): void;
  end(keep: boolean): void;
}

let dragged: Step | undefined;

/** The canvas without the drag that is under way. */
export const finished = (state: Session): Step => (state.dragging && dragged) || state;

export function beginDrag(): Drag {
  const before = settled(session());
  dragged = before;
  // Searching inside a draft would wrap every widget of the page.
  const places = currentPage(before).widgets.flatMap(({ id }, at) => (before.selection.includes(id) ? at : []));
  const widgetsOf = (content: Content): Widget[] =>
    places.map((at) => pageIn(content, before.page).widgets[at] as Widget);
  return {
    move: (change) =>
      setSession({ dragging: true, content: produce(before.content, (content) => void change(widgetsOf(content))) }),
    end(keep) {
      const { content, past } = session();
      merging = undefined;
      if (keep && content !== before.content) setSession({ dragging: false, past: [...past, before], future: [] });
      else setSession({ dragging: false, content: before.content });
    },
  };
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = session();
  const step = state[from].at(-1);
  merging = undefined;
  if (step && !state.dragging)
    setSession({
      ...step,
      [from]: state[from].slice(0, -1),
      [to]: [...state[to], settled(state)],
      typingIn: undefined,
    });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');

export const select = (selection: string[]): void => setSession({ selection, typingIn: undefined });
export const showPage = (page: string): void => setSession({ page, selection: [], typingIn: undefined });

/** Selects a widget, on whichever page it is. */
export function reveal(id: string): void {
  const page = session().content.canvas.pages.find(({ widgets }) => widgets.some((widget) => widget.id === id));
  if (page) setSession({ page: page.id, selection: [id], playing: false });
}
