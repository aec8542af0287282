import { nameKey, partnerAmong } from '#donors';
import { keyedHash } from '../platform/hash';

/** The stored donors who are anonymous, hidden, in doubt or erased. It is private, and never leaves the server. */
export interface WithheldIdentities {
  /** Changes only when the rest does. */
  version: string;
  nameKeys: string[];
  /** The erased, of whose names only a keyed hash is left. */
  erasedHashes: string[];
  hashKey: string;
}

/** Makes the test for a donor of any file. It goes by names alone, since another file's ids tell nobody apart. */
export function withheldTest(identities: WithheldIdentities): (donor: { nameKeys: string[] }) => boolean {
  const names = new Set(identities.nameKeys);
  const erased = new Set(identities.erasedHashes);
  const namesPartner = partnerAmong([identities]);
  const isErased = (key: string): boolean => erased.size > 0 && erased.has(keyedHash(identities.hashKey, key));
  return (donor) => donor.nameKeys.some((key) => names.has(key) || isErased(key)) || namesPartner(donor);
}

/** The same for a name as it is written, which may have a middle initial. */
export function writtenNameTest(identities: WithheldIdentities): (name: string) => boolean {
  const isWithheld = withheldTest(identities);
  return (name) => isWithheld({ nameKeys: [nameKey(name), nameKey(name).replace(/(?<= )\p{L} /gu, '')] });
}

/** Makes the test for a name, as it is written, that is an erased donor's. */
export function erasedTest(identities: WithheldIdentities): (name: string) => boolean {
  const isErased = withheldTest({ ...identities, nameKeys: [] });
  return (name) => isErased({ nameKeys: [nameKey(name)] });
}

/** Makes the test for a name, as it is written, that is withheld or erased now and was not before. Undefined if none is. */
export function newlyWithheldTest(
  before: WithheldIdentities,
  now: WithheldIdentities,
): ((name: string) => boolean) | undefined {
  if (before.version === now.version) return undefined;
  const known = new Set([...before.nameKeys, ...before.erasedHashes]);
  const isNew = (key: string): boolean => !known.has(key);
  const added = { ...now, nameKeys: now.nameKeys.filter(isNew), erasedHashes: now.erasedHashes.filter(isNew) };
  return added.nameKeys.length + added.erasedHashes.length > 0 ? writtenNameTest(added) : undefined;
}
