import type { CanvasContent, Draft } from '#protocol';
import { type ApiError, api } from '../api';
import { showError, showMessage } from '../shell/notify';
import { adoptDraft, session, setSession, useSession } from './session';

const SAVE_DEBOUNCE_MS = 250;
const RETRY_DELAY_MS = 2_000;

interface SaveRequest {
  content: CanvasContent;
  base: number;
  /** The window that it comes from. */
  writer: string;
}

const backupKeyPrefix = (id: string): string => `laurel-unsaved ${id} `;

/** Fetches a draft, after sending what a closed window had not yet saved. */
export async function loadDraft(id: string): Promise<Draft> {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(backupKeyPrefix(id)))) {
    await api('PUT /canvases/:id', { params: { id }, body: JSON.parse(localStorage.getItem(key) ?? '{}') }).catch(
      (error: ApiError) => {
        if (error.status === 0 || error.status === 401 || error.status >= 500) throw error;
        showError(error);
      },
    );
    localStorage.removeItem(key);
  }
  return api('GET /canvases/:id', { params: { id } });
}

export interface Autosave {
  /** Resolves once the server has the canvas as it is now, and rejects if it cannot be saved. */
  flush(overwrite?: boolean): Promise<void>;
  /** Runs work that replaces the draft with one from the server, while no save is in flight. */
  replace(work: () => Promise<void>): Promise<void>;
  stop(): void;
}

/** Saves the open canvas as it changes. Each finished edit is kept in the browser until the server has it. */
export function startAutosave(id: string): Autosave {
  const writer = Math.random().toString(36).slice(2);
  const key = backupKeyPrefix(id) + writer;
  const pending = (): SaveRequest => ({ content: session().content, base: session().saved.revision, writer });
  const isClean = (): boolean => session().content === session().saved.content;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  let backedUp = true;
  let stopped = false;

  function backUpLocally(): void {
    try {
      if (isClean()) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(pending()));
      backedUp = true;
    } catch {
      backedUp = false;
    }
  }

  function scheduleSave(delayMs: number): void {
    clearTimeout(timer);
    // A failure shows in the bar.
    timer = setTimeout(() => session().dragging || flush().catch(() => undefined), delayMs);
  }

  async function send(overwrite: boolean): Promise<void> {
    if (stopped || (isClean() && session().saving.state === 'idle')) return;
    const save = pending();
    if (session().saving.state === 'idle') setSession({ saving: { state: 'busy' } });
    try {
      const { revision } = await api('PUT /canvases/:id', { params: { id }, body: { ...save, overwrite } });
      if (stopped) return;
      setSession({ saved: { revision, content: save.content }, saving: { state: 'idle' } });
      if (!session().dragging) backUpLocally();
    } catch (error) {
      const { status, message } = error as ApiError;
      if (!stopped)
        setSession({ saving: status === 409 ? { state: 'conflict' } : { state: 'failed', reason: message } });
      if (!stopped && status !== 409) scheduleSave(RETRY_DELAY_MS);
      throw error;
    }
  }

  function enqueue(work: () => Promise<void>): Promise<void> {
    const done = queue.then(work);
    queue = done.catch(() => undefined);
    return done;
  }

  const flush = (overwrite = false): Promise<void> => enqueue(() => send(overwrite));

  async function adoptNewerDraft(): Promise<void> {
    const isBehind = (): boolean =>
      !stopped && isClean() && (session().review?.revision ?? 0) > session().saved.revision;
    const draft = isBehind() && (await api('GET /canvases/:id', { params: { id } }));
    if (!draft || !isBehind()) return;
    adoptDraft(draft);
    showMessage('The canvas was changed in another window. You are now looking at that version.');
  }

  const unsubscribe = useSession.subscribe((state, previous) => {
    if (state.review?.revision !== previous.review?.revision) enqueue(adoptNewerDraft).catch(() => undefined);
    if (state.dragging || (state.content === previous.content && !previous.dragging)) return;
    backUpLocally();
    scheduleSave(SAVE_DEBOUNCE_MS);
  });
  const warnBeforeUnload = (event: Event): void => void (backedUp || isClean() || event.preventDefault());
  addEventListener('beforeunload', warnBeforeUnload);

  return {
    flush,
    replace: enqueue,
    stop() {
      stopped = true;
      clearTimeout(timer);
      unsubscribe();
      removeEventListener('beforeunload', warnBeforeUnload);
      if (isClean()) return;
      // If this fails, it is sent again when the canvas is next opened.
      api('PUT /canvases/:id', { params: { id }, body: pending() }).then(
        () => localStorage.removeItem(key),
        console.warn,
      );
    },
  };
}
