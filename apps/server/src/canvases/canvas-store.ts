import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Selectable } from 'kysely';
import {
  type CanvasContent,
  type CanvasSummary,
  type CanvasVersion,
  type Draft,
  fileKindOf,
  type VersionKind,
} from '#protocol';
import type { Database } from '../platform/database/database';
import type { Tables } from '../platform/database/tables';
import { HttpError } from '../platform/http-error';
import { readContent } from './content';

type Row = Selectable<Tables['canvases']>;

export interface Save {
  content: CanvasContent;
  /** The revision that it was made from. */
  base: number;
  writer: string;
  /** It replaces another window's draft, which goes into the history. */
  overwrite: boolean;
}

interface CanvasEvents {
  saved: [id: string, revision: number, writer: string | null, by: string | null];
  deleted: [id: string];
}

async function rowOf<Column extends keyof Row>(
  database: Database,
  id: string,
  ...columns: Column[]
): Promise<Pick<Row, Column>> {
  const row = await database.selectFrom('canvases').select(columns).where('id', '=', id).executeTakeFirst();
  if (!row) throw new HttpError(404, 'there is no such canvas; it may have been deleted');
  return row as unknown as Pick<Row, Column>;
}

/** Writing first takes the lock, so what is read stays true for the rest of the transaction. */
async function lockedRowOf(
  database: Database,
  id: string,
): Promise<Omit<Row, 'thumbnail' | 'thumbnail_revision' | 'saved_at'>> {
  await database
    .updateTable('canvases')
    .set((set) => ({ revision: set.ref('revision') }))
    .where('id', '=', id)
    .execute();
  return rowOf(database, id, 'id', 'draft', 'revision', 'writer', 'published');
}

const versionsOf = (database: Database, id: string) => database.selectFrom('canvas_versions').where('canvas', '=', id);

async function addVersion(
  database: Database,
  canvas: string,
  kind: VersionKind,
  content: string,
  by: string | null,
): Promise<number> {
  const last = await versionsOf(database, canvas)
    .select('number')
    .orderBy('number', 'desc')
    .limit(1)
    .executeTakeFirst();
  const number = (last?.number ?? 0) + 1;
  await database
    .insertInto('canvas_versions')
    .values({ canvas, number, kind, content, made_at: Date.now(), made_by: by })
    .execute();
  return number;
}

/** Puts a content into the history, unless it is there already. */
async function addVersionIfNew(
  database: Database,
  id: string,
  kind: VersionKind,
  content: string,
  by: string | null,
): Promise<void> {
  const known = await versionsOf(database, id).select('number').where('content', '=', content).executeTakeFirst();
  if (!known) await addVersion(database, id, kind, content, by);
}

async function setDraft(
  database: Database,
  row: Pick<Row, 'id' | 'revision'>,
  draft: string,
  writer: string | null,
): Promise<number> {
  const revision = row.revision + 1;
  await database
    .updateTable('canvases')
    .set({ draft, revision, writer, saved_at: Date.now() })
    .where('id', '=', row.id)
    .execute();
  return revision;
}

/** The canvases in the database. Each has a draft, a history, and perhaps a published version. `by` is an account's name. */
export class CanvasStore extends EventEmitter<CanvasEvents> {
  readonly #database: Database;

  constructor(database: Database) {
    super();
    this.#database = database;
  }

  /** The latest to be saved comes first. */
  async summaries(): Promise<CanvasSummary[]> {
    const rows = await this.#database
      .selectFrom('canvases')
      .leftJoin('canvas_versions', (join) => join.onRef('canvas', '=', 'id').onRef('number', '=', 'published'))
      .select(['id', 'draft', 'revision', 'saved_at', 'thumbnail_revision', 'content'])
      .orderBy('saved_at', 'desc')
      .execute();
    return rows.map(({ id, draft, revision, saved_at, thumbnail_revision, content }) => {
      const { name, width, height } = (JSON.parse(draft) as CanvasContent).canvas;
      const status = content === null ? 'draft' : content === draft ? 'published' : 'changed';
      return { id, name, width, height, revision, status, savedAt: saved_at, thumbnailRevision: thumbnail_revision };
    });
  }

  async create(content: CanvasContent): Promise<string> {
    const id = randomBytes(6).toString('hex');
    await this.#database
      .insertInto('canvases')
      .values({ id, draft: JSON.stringify(content), revision: 1, saved_at: Date.now() })
      .execute();
    return id;
  }

  async draft(id: string): Promise<Draft> {
    const { revision, draft } = await rowOf(this.#database, id, 'revision', 'draft');
    return { revision, content: readContent(draft) };
  }

  async revisionOf(id: string): Promise<number> {
    return (await rowOf(this.#database, id, 'revision')).revision;
  }

  /** Returns the new revision. If another window saved first, this content goes into the history and is refused. */
  async save(id: string, { content, base, writer, overwrite }: Save, by: string | null): Promise<number> {
    const draft = JSON.stringify(content);
    const revision = await this.#database.transaction().execute(async (database) => {
      const row = await lockedRowOf(database, id);
      if (row.draft === draft) return row.revision;
      // A window whose last answer was lost is behind nobody but itself.
      if (row.revision === base || row.writer === writer) return setDraft(database, row, draft, writer);
      if (!overwrite) return addVersionIfNew(database, id, 'conflict', draft, by);
      await addVersionIfNew(database, id, 'replaced', row.draft, by);
      return setDraft(database, row, draft, writer);
    });
    if (!revision)
      throw new HttpError(409, 'the canvas was changed in another window; your version is kept in its history');
    this.emit('saved', id, revision, writer, by);
    return revision;
  }

  async publish(id: string, content: CanvasContent, by: string | null): Promise<void> {
    const json = JSON.stringify(content);
    await this.#database.transaction().execute(async (database) => {
      const { published } = await lockedRowOf(database, id);
      const live = await versionsOf(database, id).select('content').where('number', '=', published).executeTakeFirst();
      if (live?.content === json) return;
      const number = await addVersion(database, id, 'published', json, by);
      await database.updateTable('canvases').set({ published: number }).where('id', '=', id).execute();
    });
  }

  async published(id: string): Promise<CanvasContent> {
    const { published } = await rowOf(this.#database, id, 'published');
    if (published === null) throw new HttpError(409, 'the canvas has not been published yet');
    return this.#version(id, published);
  }

  async allPublished(): Promise<{ id: string; content: CanvasContent }[]> {
    const rows = await this.#database
      .selectFrom('canvases')
      .innerJoin('canvas_versions', (join) => join.onRef('canvas', '=', 'id').onRef('number', '=', 'published'))
      .select(['id', 'content'])
      .orderBy('id')
      .execute();
    return rows.map(({ id, content }) => ({ id, content: readContent(content) }));
  }

  /** Newest first. */
  async history(id: string): Promise<CanvasVersion[]> {
    const { published } = await rowOf(this.#database, id, 'published');
    const rows = await versionsOf(this.#database, id)
      .select(['number', 'kind', 'made_at as at', 'made_by as by'])
      .orderBy('number', 'desc')
      .execute();
    return rows.map((row) => ({ ...row, live: row.number === published }));
  }

  /** Makes an earlier version the draft. Donor files stay as they are now, or a donor who has since become anonymous would be back. */
  async restore(id: string, number: number, by: string | null): Promise<void> {
    const { canvas, files } = await this.#version(id, number);
    const revision = await this.#database.transaction().execute(async (database) => {
      const row = await lockedRowOf(database, id);
      const tables = Object.entries(readContent(row.draft).files).filter(([path]) => fileKindOf(path) === 'table');
      const restored = readContent(JSON.stringify({ canvas, files: { ...files, ...Object.fromEntries(tables) } }));
      await addVersionIfNew(database, id, 'replaced', row.draft, by);
      return setDraft(database, row, JSON.stringify(restored), null);
    });
    this.emit('saved', id, revision, null, by);
  }

  async delete(id: string): Promise<void> {
    await this.#database.deleteFrom('canvases').where('id', '=', id).execute();
    this.emit('deleted', id);
  }

  /** It is empty once it has been dropped. */
  async thumbnail(id: string): Promise<Buffer | undefined> {
    const { thumbnail } = await rowOf(this.#database, id, 'thumbnail');
    return thumbnail === null ? undefined : Buffer.from(thumbnail, 'base64');
  }

  async setThumbnail(id: string, revision: number, jpeg: Buffer): Promise<void> {
    await this.#database
      .updateTable('canvases')
      .set({ thumbnail: jpeg.toString('base64'), thumbnail_revision: revision })
      .where('id', '=', id)
      .execute();
  }

  async dropThumbnail(id: string): Promise<void> {
    await this.#database
      .updateTable('canvases')
      .set({ thumbnail: '', thumbnail_revision: null })
      .where('id', '=', id)
      .execute();
  }

  async #version(id: string, number: number): Promise<CanvasContent> {
    const row = await versionsOf(this.#database, id).select('content').where('number', '=', number).executeTakeFirst();
    if (!row) throw new HttpError(404, `the canvas has no version ${number}`);
    return readContent(row.content);
  }
}
