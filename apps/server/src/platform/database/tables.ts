import type { Generated } from 'kysely';
import type { AuditEntry, ImpressionCount, StaffRole, VersionKind } from '#protocol';

/** Times are milliseconds since the epoch. */
export interface Tables {
  memory: { scope: string; key: string; value: string };
  canvases: {
    id: string;
    /** A canvas and its files, as JSON. */
    draft: string;
    revision: number;
    /** The editor window that saved the draft. */
    writer: string | null;
    saved_at: number;
    /** The number of the published version. */
    published: number | null;
    /** A JPEG, in base64. */
    thumbnail: string | null;
    thumbnail_revision: number | null;
  };
  canvas_versions: {
    canvas: string;
    number: number;
    kind: VersionKind;
    content: string;
    made_at: number;
    made_by: string | null;
  };
  accounts: {
    /** The name in small letters. */
    login: string;
    name: string;
    password: string;
    failures: Generated<number>;
    tried_at: Generated<number>;
    role: Generated<StaffRole>;
    /** Roles by campaign, as JSON. */
    branches: Generated<string>;
  };
  audit: AuditEntry;
  /** Only in PostgreSQL. `bytes` is a megabyte of the file, in base64. */
  media: { file: string; part: number; bytes: string };
  pledges: { id: string; campaign: string; status: string; made_at: number; pledge: string };
  /** `digest` is of the list and the name, which together can be too long for a key. */
  showings: ImpressionCount & { day: string; digest: string };
  /** One row, with the sources, rules and fields as JSON. Every change to the donors raises its version. */
  donor_catalog: { version: number; catalog: string };
  /** What a source held at one time, a few hundred donors to a part, as JSON. */
  donor_snapshots: { snapshot: string; part: number; donors: string };
  /** `secrets` are encrypted. `due_at` is null for one that syncs only when asked. */
  connections: {
    id: string;
    connection: string;
    secrets: string;
    history: string;
    due_at: number | null;
    busy_until: number;
  };
  donor_marks: { donor: string; mark: string };
  donor_batches: { id: string; batch: string };
  /** A link without a login makes the first account. */
  tokens: { digest: string; purpose: 'login' | 'link'; login: string | null; expires_at: number };
}
