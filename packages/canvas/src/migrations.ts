type Document = Record<string, unknown>;

export type Migration = (document: Document) => Document;

/** The first takes a document from format 1 to 2, and so on. Each has a test that starts from a stored example. */
export const migrations: readonly Migration[] = [];

export const FORMAT = migrations.length + 1;

/** Brings a document up to the newest format. Throws if it has no format that this Laurel knows. */
export function migrate(document: Document, steps: readonly Migration[] = migrations): Document {
  const { format } = document;
  const newest = steps.length + 1;
  if (typeof format !== 'number' || !Number.isInteger(format) || format < 1) {
    throw new Error(`a canvas says which format it has: add "format": ${newest}`);
  }
  if (format > newest) {
    throw new Error(
      `it has format ${format}, from a newer Laurel; this one reads up to ${newest}. Upgrade Laurel to open it`,
    );
  }
  return { ...steps.slice(format - 1).reduce((migrated, step) => step(migrated), document), format: newest };
}
