import { produce } from 'immer';
import { create } from 'zustand';
import type { Page, Widget } from '#canvas';
import type { CanvasContent, Draft, DraftReview } from '#protocol';
import type { Camera } from '#stage';
import { refitHostedPages } from './changes/hosted-pages';

const MAX_UNDO_STEPS = 500;
// Typing in one field is one step to undo, until it pauses this long.
const UNDO_MERGE_WINDOW_MS = 1_500;

/** What undo brings back. Contents share all that has not changed, so a step costs little. */
interface UndoStep {
  content: CanvasContent;
  page: string;
  selection: string[];
}

export interface DesignSession extends UndoStep {
  id: string;
  /** What the server has. */
  saved: Draft;
  saving: { state: 'idle' | 'busy' | 'conflict' } | { state: 'failed'; reason: string };
  review: DraftReview | undefined;
  /** The accounts of other windows that have this canvas open. */
  otherEditors: (string | null)[];
  past: UndoStep[];
  future: UndoStep[];
  /** A drag is under way, so the content is no finished edit. */
  dragging: boolean;
  playing: boolean;
  /** It plays with nothing of the editor round it. */
  fullScreen: boolean;
  camera: Camera;
  /** The widget whose text is being edited on the canvas, or whose picture is being cropped. */
  editingId: string | undefined;
  showWires: boolean;
  /** The rulers, the guides and the bezels. */
  showGuides: boolean;
  /** Which of the sample donors fills the variables. */
  sampleIndex: number;
  /** The translation that the page is drawn in, if any. */
  language: string | undefined;
  tab: 'design' | 'interactions';
}

/** The canvas that is open. `openSession` fills it before anything reads it. */
export const useSession = create<DesignSession>(() => ({}) as DesignSession);
export const { getState: session, setState: setSession } = useSession;

export type ContentChange = (content: CanvasContent) => void;

let lastMerge: { key: string | undefined; until: number } | undefined;

export const pageIn = ({ canvas }: CanvasContent, id: string): Page =>
  canvas.pages.find((page) => page.id === id) ?? (canvas.pages[0] as Page);
export const currentPage = ({ content, page }: UndoStep = session()): Page => pageIn(content, page);
export const selectedWidgets = (state: UndoStep = session()): Widget[] =>
  currentPage(state).widgets.filter(({ id }) => state.selection.includes(id));

/** The name of the group that the selection is, all of it and nothing else. */
export function selectedGroup(state: UndoStep = session()): string | undefined {
  const { widgets } = currentPage(state);
  const group = widgets.find(({ id }) => id === state.selection[0])?.group;
  const isWhole = group && widgets.every((widget) => (widget.group === group) === state.selection.includes(widget.id));
  return isWhole ? group : undefined;
}

/** Drops from the view whatever the content no longer has. */
function pruneSelection(step: UndoStep): UndoStep {
  const { id, widgets } = currentPage(step);
  const kept = step.selection.filter((selectedId) => widgets.some((widget) => widget.id === selectedId));
  return { content: step.content, page: id, selection: kept.length === step.selection.length ? step.selection : kept };
}

export function openSession(id: string, saved: Draft): void {
  const step = pruneSelection({ content: saved.content, page: '', selection: [] });
  const view = {
    playing: false,
    fullScreen: false,
    camera: { x: 0, y: 0, scale: 1 },
    editingId: undefined,
    showWires: false,
    showGuides: true,
    sampleIndex: 0,
    language: undefined,
    tab: 'design',
  } as const;
  setSession({
    ...step,
    ...view,
    id,
    saved,
    saving: { state: 'idle' },
    review: undefined,
    otherEditors: [],
    past: [],
    future: [],
    dragging: false,
  });
}

/** Switches to the draft that another window has saved. Undoing past that would undo their work, so the steps go. */
export function adoptDraft(saved: Draft): void {
  setSession({
    ...pruneSelection({ ...session(), content: saved.content }),
    saved,
    saving: { state: 'idle' },
    past: [],
    future: [],
  });
}

function withRefittedPages(before: UndoStep, content: CanvasContent): CanvasContent {
  const canvas = refitHostedPages(before.content.canvas, content.canvas, before.page);
  return canvas === content.canvas ? content : { ...content, canvas };
}

/** Makes one step that can be undone. `view` is the page and selection that follow it. */
export function edit(
  change: ContentChange,
  { mergeKey, view }: { mergeKey?: string; view?: () => Partial<UndoStep> } = {},
): void {
  const before = session();
  const content = withRefittedPages(
    before,
    produce(before.content, (draft) => void change(draft)),
  );
  if (content === before.content) return;
  const merges = mergeKey !== undefined && lastMerge?.key === mergeKey && performance.now() < lastMerge.until;
  lastMerge = { key: mergeKey, until: performance.now() + UNDO_MERGE_WINDOW_MS };
  const past = merges ? before.past : [...before.past.slice(-MAX_UNDO_STEPS), pruneSelection(before)];
  setSession({ ...pruneSelection({ ...before, content, ...view?.() }), past, future: [] });
}

/** Runs a change that makes widgets on the current page, and selects them. */
export function addAndSelect(change: (content: CanvasContent, page: Page) => Widget[]): void {
  let selection: string[] = [];
  edit(
    (content) => {
      selection = change(content, pageIn(content, session().page)).map(({ id }) => id);
    },
    { view: () => ({ selection }) },
  );
}

export function editSelected(change: (widget: Widget) => void, mergeKey?: string): void {
  const { selection } = session();
  edit((content) => selectedWidgets({ ...session(), content }).forEach(change), {
    mergeKey: mergeKey && `${selection.join()} ${mergeKey}`,
  });
}

export interface Drag {
  /** Each change is made to the content as it was when the drag began. */
  move(change: (widgets: Widget[]) => void): void;
  end(keep: boolean): void;
}

let stepBeforeDrag: UndoStep | undefined;

/** The canvas without the drag that is under way. */
export const committedState = (state: DesignSession): UndoStep => (state.dragging && stepBeforeDrag) || state;

export function beginDrag(): Drag {
  const before = pruneSelection(session());
  stepBeforeDrag = before;
  // Searching inside a draft would wrap every widget of the page.
  const indices = currentPage(before).widgets.flatMap(({ id }, index) => (before.selection.includes(id) ? index : []));
  const widgetsOf = (content: CanvasContent): Widget[] =>
    indices.map((index) => pageIn(content, before.page).widgets[index] as Widget);
  return {
    move: (change) =>
      setSession({ dragging: true, content: produce(before.content, (content) => void change(widgetsOf(content))) }),
    end(keep) {
      const { content, past } = session();
      lastMerge = undefined;
      if (keep && content !== before.content)
        setSession({
          dragging: false,
          content: withRefittedPages(before, content),
          past: [...past, before],
          future: [],
        });
      else setSession({ dragging: false, content: before.content });
    },
  };
}

function moveThroughHistory(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = session();
  const step = state[from].at(-1);
  lastMerge = undefined;
  if (step && !state.dragging)
    setSession({
      ...step,
      [from]: state[from].slice(0, -1),
      [to]: [...state[to], pruneSelection(state)],
      editingId: undefined,
    });
}

export const undo = (): void => moveThroughHistory('past', 'future');
export const redo = (): void => moveThroughHistory('future', 'past');

export const select = (selection: string[]): void => setSession({ selection, editingId: undefined });
export const showPage = (page: string): void => setSession({ page, selection: [], editingId: undefined });

/** Selects a widget, on whichever page it is. */
export function revealWidget(id: string): void {
  const page = session().content.canvas.pages.find(({ widgets }) => widgets.some((widget) => widget.id === id));
  if (page) setSession({ page: page.id, selection: [id], playing: false });
}
