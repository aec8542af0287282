import { appendTo, blockingKeys, type MatchCandidate, nearMatch } from '#donors';
import { type WithheldIdentities, withheldTest } from './withheld-identities';

export const NOBODY_WITHHELD: WithheldIdentities = { version: '', nameKeys: [], erasedHashes: [], hashKey: '' };

const candidateOf = (source: string, nameKeys: string[]): MatchCandidate => ({ source, id: '', email: '', nameKeys });

/**
 * Makes the test for a name from outside the donor store that may be a withheld stored donor's. As in the store, a near
 * match counts: "Walter J. Gray" is held back if Walter Gray is anonymous.
 */
export function mayBeWithheld(identities: WithheldIdentities): (nameKeys: string[]) => boolean {
  if (identities.nameKeys.length === 0 && identities.erasedHashes.length === 0) return () => false;
  const isWithheld = withheldTest(identities);
  const byBlockingKey = new Map<string, MatchCandidate[]>();
  for (const nameKey of new Set(identities.nameKeys)) {
    const stored = candidateOf('stored', [nameKey]);
    for (const key of blockingKeys(stored)) appendTo(byBlockingKey, key, stored);
  }
  return (nameKeys) => {
    const own = candidateOf('canvas', nameKeys);
    return (
      isWithheld({ nameKeys }) ||
      blockingKeys(own).some((key) => byBlockingKey.get(key)?.some((stored) => nearMatch(own, stored)))
    );
  };
}
