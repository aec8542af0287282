import { decimalsOf } from '../currency';
import { type Campaign, isWithin, type Pledge, type PledgePayments } from './campaign';

/** What a platform has said of one payment, in hundredths. Every figure is a total so far, and only ever rises. */
export interface PaymentFigures {
  paid: number;
  refunded: number;
  /** Taken back by the payer's bank. */
  disputed: number;
}

export const NO_PAYMENT: PaymentFigures = { paid: 0, refunded: 0, disputed: 0 };

/** Receipts may repeat and come in any order, and end in the same figures. The first amount that was paid stands. */
export const mergeFigures = (known: PaymentFigures, told: Partial<PaymentFigures>): PaymentFigures => ({
  paid: known.paid || (told.paid ?? 0),
  refunded: Math.max(known.refunded, told.refunded ?? 0),
  disputed: Math.max(known.disputed, told.disputed ?? 0),
});

export const returnedOf = ({ paid, refunded, disputed }: PaymentFigures): number => Math.min(paid, refunded + disputed);

const netOf = (payments: PledgePayments | undefined): number => (payments ? payments.paid - payments.refunded : 0);

/** A pledge once its payments have come to these sums. `campaign` is undefined while it has none. */
export function withPayments(pledge: Pledge, payments: PledgePayments, campaign: Campaign | undefined): Pledge {
  const before = netOf(pledge.payments);
  const net = netOf(payments);
  // The imported gift counts in its place, and declining the pledge would lift that gift's anonymity.
  if (pledge.match) return { ...pledge, payments };
  if (net === 0) return { ...pledge, payments, status: 'declined', received: false, needsAmount: undefined };

  const status = pledge.status === 'declined' && net > before ? 'pending' : pledge.status;
  if (campaign && before > 0 && !pledge.needsAmount && pledge.cents !== before) {
    // Staff have converted or corrected the amount. A further payment that needs no converting is added to it.
    if (net > before && campaign.currency === payments.currency)
      return { ...pledge, payments, status, cents: pledge.cents + net - before };
    const unit = decimalsOf(campaign.currency) === 0 ? 100 : 1;
    const cents = Math.max(unit, Math.round((pledge.cents * (net / before)) / unit) * unit);
    return { ...pledge, payments, status, cents };
  }
  const isCountable = campaign?.currency === payments.currency || (before > 0 && !pledge.needsAmount);
  return isCountable
    ? { ...pledge, payments, status, cents: net, received: true, needsAmount: undefined }
    : { ...pledge, payments, status, needsAmount: true };
}

/** The campaign of a gift that names none, if only one can be meant. */
export function likelyCampaign(campaigns: readonly Campaign[], currency: string, day: string): Campaign | undefined {
  const open = campaigns.filter(
    (one) => !one.sample && one.currency === (currency || one.currency) && isWithin(one, day),
  );
  const paidOnline = open.filter(({ givingPage }) => givingPage);
  const candidates = paidOnline.length > 0 ? paidOnline : open;
  return candidates.length === 1 ? candidates[0] : undefined;
}
