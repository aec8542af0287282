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
    /** For an account of single sign-on: the provider's issuer and its id of the person, as JSON. */
    subject: Generated<string | null>;
  };
  audit: AuditEntry;
  /** Only in PostgreSQL. `bytes` is a megabyte of the file, in base64. */
  media: { file: string; part: number; bytes: string };
  pledges: { id: string; campaign: string; status: string; made_at: number; pledge: string };
  /** What receipts have said of one payment, in hundredths, under a keyed hash of its id. */
  payments: {
    hash: string;
    /** Null until it counts for one. */
    pledge: string | null;
    paid: number;
    refunded: number;
    disputed: number;
    /** The hash of the monthly gift that it is a payment of. */
    subscription: string | null;
    /** The hash of the payment that its refunds belong to, if the platform reports that one under another id. */
    invoice: string | null;
  };
  /** `digest` is of the list and the name, which together can be too long for a key. */
  showings: ImpressionCount & { day: string; digest: string };
  /** One row, with the sources, rules and fields as JSON. Every change to the donors raises its version. */
  donor_catalog: { version: number; catalog: string; next_id: number; erasures: number; hash_key: string };
  /** The donors and pledges that a version changed, as JSON. A version that is missing may have changed anything. */
  donor_changes: { version: number; touched: string };
  /** `identity` is who they are, as JSON, once something has been decided about them. */
  donors: { id: number; identity: string | null; merged_into: number | null; merged_by: string | null };
  /** What one source says of one person. `details` has their names and fields as JSON. */
  donor_records: { id: number; donor: number; source: string; details: string };
  /** `details` has what few gifts have, such as a kind, as JSON. */
  donor_gifts: {
    record: number;
    position: number;
    gift_id: string;
    date: string;
    cents: number | null;
    fund: string;
    campaign: string;
    details: string | null;
  };
  /** The records that a source held at one time, in order, as JSON pairs of a first id and a count. */
  donor_revisions: { id: string; records: string };
  /** `value` is JSON. */
  donor_overrides: { donor: number; field: string; value: string };
  /** What a gift agreement has promised. `terms` is JSON. */
  donor_agreements: { id: string; donor: number; terms: string };
  /** Two donors whom staff have said to be two people. */
  donors_apart: { donor: number; other: number };
  /** The keys that version 0.1.0 gave out, as keyed hashes. */
  donor_aliases: { hash: string; donor: number };
  /**
   * `source` is the one in which the erased person had an id, if any. A hash of the kind `near` only holds a name back,
   * and not that of a donor whose id is at most `reviewed_up_to`.
   */
  donor_erasures: {
    hash: string;
    donor: number;
    kind: 'id' | 'contact' | 'name' | 'near';
    source: string;
    had_email: number;
    reviewed_up_to: number;
  };
  /** Donors' private links, by the hash of the token. */
  listing_links: { digest: string; donor: number; expires_at: number };
  /** What donors have sent by them: a confirmation, or a request that waits for staff. `answer` is JSON. */
  listing_answers: { id: string; donor: number; kind: string; made_at: number; answer: string };
  donor_corrections: { source: string; row_hash: string; person_hash: string; correction: string };
  /** `secrets` are encrypted. `due_at` is null for one that syncs only when asked. */
  connections: {
    id: string;
    connection: string;
    secrets: string;
    history: string;
    due_at: number | null;
    busy_until: number;
  };
  donor_batches: { id: string; batch: string };
  /** A link without a login makes the first account. A sign-in is an open attempt at single sign-on. */
  tokens: { digest: string; purpose: 'login' | 'link' | 'sign-in'; login: string | null; expires_at: number };
}
