// Carries what has been revoked since a backup into the restored database.
import { chunksOf } from '../../platform/database/bulk';
import type { Database } from '../../platform/database/database';
import { KeyValueStore } from '../../platform/database/key-value-store';

const DIGESTS_PER_STATEMENT = 500;

/** What a database lets in, and what it has shut out, by the hashes of the secrets. */
export interface Grants {
  installation: string | undefined;
  listingLinks: Set<string>;
  /** Logins, and links that set a password. */
  tokens: Set<string>;
  previewLinks: Set<string>;
  revokedKeys: Set<string>;
  revokedScreens: Set<string>;
}

export async function readGrants(database: Database): Promise<Grants> {
  const keysOf = async (scope: string): Promise<Set<string>> =>
    new Set((await new KeyValueStore(database, scope).all()).keys());
  const digestsOf = async (table: 'listing_links' | 'tokens'): Promise<Set<string>> =>
    new Set((await database.selectFrom(table).select('digest').execute()).map(({ digest }) => digest));
  return {
    installation: await new KeyValueStore(database, 'installation').get<string>('id'),
    listingLinks: await digestsOf('listing_links'),
    tokens: await digestsOf('tokens'),
    previewLinks: await keysOf('preview links'),
    revokedKeys: await keysOf('revoked keys'),
    revokedScreens: await keysOf('revoked screens'),
  };
}

/** Returns how many links, keys and screens of the backup no longer work. */
export function carryRevocations(previous: Grants, restored: Database): Promise<number> {
  return restored.transaction().execute(async (database) => {
    const store = (scope: string): KeyValueStore => new KeyValueStore(database, scope);
    let count = 0;
    for (const fingerprint of previous.revokedKeys) {
      await store('revoked keys').set(fingerprint, true);
      if (await store('device keys').delete(fingerprint)) count++;
    }
    for (const fingerprint of previous.revokedScreens) await store('revoked screens').set(fingerprint, true);
    for (const [id, { fingerprint }] of await store('screens').all<{ fingerprint: string }>())
      if (previous.revokedScreens.has(fingerprint) && (await store('screens').delete(id))) count++;

    // A revoked link leaves no mark. Only the same installation shows by lacking one that it has ended.
    const own = await readGrants(database);
    if (own.installation !== previous.installation) return count;
    const ended = (kind: 'listingLinks' | 'tokens' | 'previewLinks'): string[] =>
      [...own[kind]].filter((digest) => !previous[kind].has(digest));
    for (const digests of chunksOf(ended('listingLinks'), DIGESTS_PER_STATEMENT))
      await database.deleteFrom('listing_links').where('digest', 'in', digests).execute();
    for (const digests of chunksOf(ended('tokens'), DIGESTS_PER_STATEMENT))
      await database.deleteFrom('tokens').where('digest', 'in', digests).execute();
    for (const id of ended('previewLinks')) await store('preview links').delete(id);
    return count + ended('listingLinks').length + ended('previewLinks').length;
  });
}
