import type { Content, Draft } from '#protocol';
import { api, type Failure } from '../api';
import { complain, tell } from '../shell/notify';
import { adopt, session, setSession, useSession } from './session';

const DELAY = 250;
const RETRY = 2_000;

interface Save {
  content: Content;
  base: number;
  /** The window that it comes from. */
  writer: string;
}

const shelfOf = (id: string): string => `laurel-unsaved ${id} `;

/** Fetches a draft, after sending what a closed window had not yet saved. */
export async function loadDraft(id: string): Promise<Draft> {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(shelfOf(id)))) {
    await api('PUT', `/canvases/${id}`, JSON.parse(localStorage.getItem(key) ?? '{}')).catch((error: Failure) => {
      if (error.status === 0 || error.status === 401 || error.status >= 500) throw error;
      complain(error);
    });
    localStorage.removeItem(key);
  }
  return api('GET', `/canvases/${id}`);
}

export interface Saver {
  /** Settles once the server has the canvas as it is now, and fails if it cannot be told. */
  flush(overwrite?: boolean): Promise<void>;
  /** Runs what takes another draft from the server, while nothing is being sent. */
  replace(work: () => Promise<void>): Promise<void>;
  stop(): void;
}

/** Saves the open canvas as it changes. Each finished edit is kept in the browser until the server has it. */
export function startSaving(id: string): Saver {
  const writer = Math.random().toString(36).slice(2);
  const key = shelfOf(id) + writer;
  const pending = (): Save => ({ content: session().content, base: session().saved.revision, writer });
  const isClean = (): boolean => session().content === session().saved.content;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  let [shelved, stopped] = [true, false];

  function shelve(): void {
    try {
      if (isClean()) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(pending()));
      shelved = true;
    } catch {
      shelved = false;
    }
  }

  function later(delay: number): void {
    clearTimeout(timer);
    // A failure shows in the bar.
    timer = setTimeout(() => session().dragging || flush().catch(() => undefined), delay);
  }

  async function send(overwrite: boolean): Promise<void> {
    if (stopped || (isClean() && session().saving.state === 'idle')) return;
    const save = pending();
    if (session().saving.state === 'idle') setSession({ saving: { state: 'busy' } });
    try {
      const { revision } = await api<{ revision: number }>('PUT', `/canvases/${id}`, { ...save, overwrite });
      if (stopped) return;
      setSession({ saved: { revision, content: save.content }, saving: { state: 'idle' } });
      if (!session().dragging) shelve();
    } catch (error) {
      const { status, message } = error as Failure;
      if (!stopped)
        setSession({ saving: status === 409 ? { state: 'conflict' } : { state: 'failed', reason: message } });
      if (!stopped && status !== 409) later(RETRY);
      throw error;
    }
  }

  function inTurn(work: () => Promise<void>): Promise<void> {
    const done = turn.then(work);
    turn = done.catch(() => undefined);
    return done;
  }

  const flush = (overwrite = false): Promise<void> => inTurn(() => send(overwrite));

  async function catchUp(): Promise<void> {
    const isBehind = (): boolean =>
      !stopped && isClean() && (session().review?.revision ?? 0) > session().saved.revision;
    const draft = isBehind() && (await api<Draft>('GET', `/canvases/${id}`));
    if (!draft || !isBehind()) return;
    adopt(draft);
    tell('The canvas was changed in another window. You are now looking at that version.');
  }

  const unsubscribe = useSession.subscribe((now, before) => {
    if (now.review?.revision !== before.review?.revision) inTurn(catchUp).catch(() => undefined);
    if (now.dragging || (now.content === before.content && !before.dragging)) return;
    shelve();
    later(DELAY);
  });
  const warn = (event: Event): void => void (shelved || isClean() || event.preventDefault());
  addEventListener('beforeunload', warn);

  return {
    flush,
    replace: inTurn,
    stop() {
      stopped = true;
      clearTimeout(timer);
      unsubscribe();
      removeEventListener('beforeunload', warn);
      if (isClean()) return;
      // If this fails, it is sent again when the canvas is next opened.
      api('PUT', `/canvases/${id}`, pending()).then(() => localStorage.removeItem(key), console.warn);
    },
  };
}
