import type { Pledge } from './campaigns/campaign';

export interface Gift {
  /** Empty where the source gives none, as is the date. */
  id: string;
  /** YYYY-MM-DD. */
  date: string;
  /** Below zero for a refund. */
  cents: number | null;
  fund: string;
  campaign: string;
  /** Without one, an outright gift. A void one has failed or was cancelled, and is kept so that it replaces its earlier self. */
  kind?: 'pledge' | 'payment' | 'soft' | 'void';
  /** The id of the pledge that a payment is on. */
  pledge?: string;
  /** It is the sum of the donor's gifts, in all or in the year of its date. A later one replaces it. */
  total?: true;
  /** It was given anonymously, so it counts toward no list. */
  hidden?: true;
  /** The pledge, made on a phone or on paper, that it is. Never stored with the gift. */
  promise?: Pledge;
}

/** What tells one of a donor's gifts from the next. The parts of a split gift share an id. */
export function giftKeys(gifts: readonly Gift[]): string[] {
  const seen = new Map<string, number>();
  return gifts.map(({ id, date, cents }) => {
    const stem = id ? `#${id}` : `${date} ${cents}`;
    const occurrence = seen.get(stem) ?? 0;
    seen.set(stem, occurrence + 1);
    return id ? stem : `${stem} ${occurrence}`;
  });
}

/** The gifts that add up: a pledge and not its payments too, and soft credits only if asked for, each gift once. */
export function countedGifts(gifts: readonly Gift[], softCredits = false): readonly Gift[] {
  if (gifts.every(({ kind }) => !kind)) return gifts;
  const pledges = gifts.filter(({ kind }) => kind === 'pledge');
  // A payment that names no pledge is on one for as long as anything pledged is left.
  let pledged = pledges.reduce((sum, { cents }) => sum + (cents ?? 0), 0);
  const credited = new Set(gifts.flatMap(({ id, kind }) => (id && kind !== 'soft' ? id : [])));
  const softly = new Set<string>();

  return gifts.flatMap((gift) => {
    const { id, kind, pledge, cents, fund } = gift;
    if (kind === 'soft')
      return softCredits && !credited.has(id) && (!id || softly.size < softly.add(`${id} ${fund}`).size) ? gift : [];
    if (kind !== 'payment') return kind === 'void' ? [] : gift;
    const covered = pledge
      ? pledges.some((one) => one.id === pledge)
        ? (cents ?? 0)
        : 0
      : Math.max(0, Math.min(pledged, cents ?? 0));
    pledged -= covered;
    return covered === 0 ? gift : covered === cents ? [] : { ...gift, cents: (cents ?? 0) - covered };
  });
}

/** Null if none has an amount. */
export function totalOf(gifts: readonly Gift[]): number | null {
  return gifts.some(({ cents }) => cents !== null) ? gifts.reduce((sum, { cents }) => sum + (cents ?? 0), 0) : null;
}
