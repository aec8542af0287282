// What giving platforms say of payments. It runs under the catalog's lock, so a receipt counts once on any number of servers.
import {
  type Campaign,
  likelyCampaign,
  mergeFigures,
  NO_PAYMENT,
  namedIdentity,
  type PaymentFigures,
  type Pledge,
  returnedOf,
  todayIn,
  withPayments,
} from '#donors';
import { pledgeSchema } from '#protocol';
import { keyedHash } from '../../platform/hash';
import type { DonorEdit } from '../store/donor-repository';
import { type PaymentRow, readPayment, readSubscription, savePayment } from '../store/payment-rows';
import { findPledge, pledgeRow, readPledge } from '../store/pledge-rows';
import { changePledge } from './pledge-edits';

export interface Receipt extends Partial<PaymentFigures> {
  /** The platform's id of the payment. */
  payment: string;
  currency: string;
  pledge?: string | undefined;
  campaign?: string | undefined;
  /** The payer's, who has not asked to be named. */
  name?: string | undefined;
  email?: string | undefined;
  test?: boolean | undefined;
  /** The platform's id of the monthly gift that it is a payment of. */
  subscription?: string | undefined;
  /** It is not that gift's first. */
  isRenewal?: boolean;
  /** Another id, under which its refunds are reported. */
  paidBy?: string | undefined;
}

export interface ReceiptOutcome {
  /** It said nothing new. */
  repeated: boolean;
  /** The pledge that it changed or made. */
  pledge?: string;
}

/** The id itself would lead back to an erased donor at the platform. */
const hashOf = ({ state }: DonorEdit, id: string): string => keyedHash(state.hashKey, `payment ${id}`);

const campaignOf = ({ state }: DonorEdit, pledge: Pledge): Campaign | undefined =>
  state.catalog.campaigns.find(({ id }) => id === pledge.campaign);

/** A payment that belongs to no pledge waits for staff, without a name for the public. */
function unpledgedGift({ state }: DonorEdit, id: string, receipt: Receipt, paid: number): Pledge {
  const { campaigns } = state.catalog;
  const campaign: Campaign | undefined =
    campaigns.find((one) => one.id === receipt.campaign) ?? likelyCampaign(campaigns, receipt.currency, state.day);
  // Money must not be refused for a name or an address that the pledge form would refuse.
  const name = pledgeSchema.shape.name.safeParse(receipt.name?.slice(0, 120).toWellFormed()).data ?? 'Anonymous';
  const email = pledgeSchema.shape.email.safeParse(receipt.email).data ?? '';
  const isErased = state.erased.sureMatches('', namedIdentity('', name, email)).length > 0;
  return {
    id,
    campaign: campaign?.id ?? '',
    sample: campaign?.sample ?? false,
    cents: paid,
    ...(isErased ? { name: 'Anonymous', email: '', erased: true } : { name, email }),
    anonymous: true,
    showAmount: false,
    dedication: '',
    madeAt: Date.now(),
    day: todayIn(campaign?.timeZone, Date.now()),
    status: 'pending',
    received: false,
    unpledged: true,
  };
}

async function pledgeFor(edit: DonorEdit, hash: string, receipt: Receipt, paid: number): Promise<Pledge> {
  const named = await findPledge(edit.transaction, receipt.pledge ?? '');
  // Sums in two currencies cannot be added.
  if (named && (named.payments?.currency ?? receipt.currency) === receipt.currency) return named;
  const id = Buffer.from(hash, 'base64url').toString('hex').slice(0, 24);
  const gift = unpledgedGift(edit, id, { ...receipt, campaign: named?.campaign ?? receipt.campaign }, paid);
  await edit.transaction.insertInto('pledges').values(pledgeRow(gift)).execute();
  return gift;
}

/** Adds to a pledge what has changed of one of its payments. */
async function countPayment(
  edit: DonorEdit,
  pledge: Pledge,
  before: PaymentFigures,
  after: PaymentRow,
  { currency, test }: Receipt,
): Promise<Pledge> {
  const sums = pledge.payments ?? { currency, paid: 0, refunded: 0 };
  const payments = {
    ...sums,
    paid: sums.paid + after.paid - before.paid,
    refunded: sums.refunded + returnedOf(after) - returnedOf(before),
    ...(test && { test: true as const }),
    ...(after.subscription && { recurring: true as const }),
  };
  const counted = withPayments(pledge, payments, campaignOf(edit, pledge));
  await savePayment(edit.transaction, { ...after, pledge: pledge.id });
  await edit.savePledge(counted);
  return counted;
}

/** The pledge of a monthly gift's first payment, while its campaign is open. Any other subscription may be no gift at all. */
async function pledgeOfRenewal(edit: DonorEdit, subscription: string): Promise<Pledge | undefined> {
  const first = (await readSubscription(edit.transaction, subscription)).find(({ pledge }) => pledge);
  const pledge = await findPledge(edit.transaction, first?.pledge ?? '');
  const campaign = pledge && campaignOf(edit, pledge);
  return campaign?.lastDay && todayIn(campaign.timeZone, Date.now()) > campaign.lastDay ? undefined : pledge;
}

async function recordFigures(edit: DonorEdit, before: PaymentRow, receipt: Receipt): Promise<ReceiptOutcome> {
  const { transaction } = edit;
  const figures = mergeFigures(before, receipt);
  if (figures.paid === before.paid && figures.refunded === before.refunded && figures.disputed === before.disputed)
    return { repeated: true };
  const subscription = receipt.subscription ? hashOf(edit, receipt.subscription) : before.subscription;
  const after = { ...before, ...figures, subscription };
  // A refund or a renewal that overtakes its payment is kept until that comes.
  await savePayment(transaction, after);

  const isNewlyPaid = after.paid > before.paid;
  let pledge = await findPledge(transaction, before.pledge ?? '');
  if (isNewlyPaid)
    pledge = await (receipt.isRenewal && subscription
      ? pledgeOfRenewal(edit, subscription)
      : pledgeFor(edit, before.hash, receipt, after.paid));
  if (!pledge) return { repeated: false };
  pledge = await countPayment(edit, pledge, before, after, receipt);
  if (isNewlyPaid && subscription && !receipt.isRenewal)
    for (const renewal of await readSubscription(transaction, subscription))
      if (!renewal.pledge) pledge = await countPayment(edit, pledge, NO_PAYMENT, renewal, receipt);
  return { repeated: false, pledge: pledge.id };
}

export async function recordReceipt(edit: DonorEdit, receipt: Receipt): Promise<ReceiptOutcome> {
  const { transaction } = edit;
  const row = await readPayment(transaction, hashOf(edit, receipt.payment));
  if (receipt.paidBy) {
    const charge = await readPayment(transaction, hashOf(edit, receipt.paidBy));
    await savePayment(transaction, { ...charge, invoice: row.hash });
    return recordFigures(edit, row, { ...receipt, refunded: charge.refunded, disputed: charge.disputed });
  }
  const outcome = await recordFigures(edit, row, receipt);
  if (!row.invoice) return outcome;
  // Only one of the two is ever paid: the invoice of a monthly gift, or else the charge itself.
  const { pledge } = await recordFigures(edit, await readPayment(transaction, row.invoice), { ...receipt, paid: 0 });
  return pledge ? { repeated: false, pledge } : outcome;
}

/** For a receipt that has no id of its own, so that only the first for a pledge counts. */
export async function markReceived(edit: DonorEdit, id: string, cents: number | undefined): Promise<ReceiptOutcome> {
  const before = await readPledge(edit.transaction, id);
  if (before.received || before.payments) return { repeated: true };
  await changePledge(edit, id, {
    received: true,
    details: { ...pledgeSchema.parse(before), cents: cents ?? before.cents },
  });
  return { repeated: false, pledge: id };
}
