import { createHmac } from 'node:crypto';
import { z } from 'zod';
import type { Receipt } from '../../donors/edits/receipt-edits';
import { secretsEqual } from '../../platform/hash';
import { HttpError, parseRequest } from '../../platform/http-error';

const MAX_AGE_SECONDS = 300;
// Stripe's own lists, which are not ISO's: it writes ISK and UGX with two decimals, and MGA with none.
const ZERO_DECIMALS = 'BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF'.split(' ');
const THREE_DECIMALS = 'BHD JOD KWD OMR TND'.split(' ');

/** Throws an HttpError. While a secret is being replaced, Stripe signs with both. */
export function checkStripeSignature(body: Buffer, header: string | undefined, secret: string, now: number): void {
  const pairs = (header ?? '').split(',').map((pair) => pair.trim().split('='));
  const time = pairs.find(([key]) => key === 't')?.[1] ?? '';
  const expected = createHmac('sha256', secret).update(`${time}.`).update(body).digest('hex');
  if (!/^\d+$/.test(time) || !pairs.some(([key, value]) => key === 'v1' && secretsEqual(expected, value)))
    throw new HttpError(401, "Stripe-Signature is missing or wrong: Laurel needs this endpoint's own signing secret");
  if (now / 1_000 - Number(time) > MAX_AGE_SECONDS)
    throw new HttpError(401, `the signature is more than ${MAX_AGE_SECONDS} seconds old; is the server's clock right?`);
}

function hundredthsOf(amount: number, currency: string): number {
  if (ZERO_DECIMALS.includes(currency)) return amount * 100;
  return THREE_DECIMALS.includes(currency) ? Math.round(amount / 10) : amount;
}

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);
const amount = z.int().min(0).max(1e12);
const common = {
  id: z.string(),
  payment_intent: text,
  currency: z
    .string()
    .regex(/^[a-z]{3}$/i, 'is not a currency')
    .toUpperCase(),
};
const eventSchema = z.object({
  type: z.string(),
  livemode: z.boolean().optional(),
  data: z.object({ object: z.record(z.string(), z.unknown()) }).optional(),
});
const sessionSchema = z.object({
  ...common,
  amount_total: amount,
  client_reference_id: text,
  subscription: text,
  invoice: text,
  metadata: z.object({ campaign: text }).nullish(),
  customer_details: z.object({ name: text, email: text }).nullish(),
});
// Since its version of March 2025, Stripe gives the subscription under `parent`, and the charge in an event of its own.
const invoiceSchema = z.object({
  ...common,
  amount_paid: amount,
  billing_reason: text,
  subscription: text,
  parent: z.object({ subscription_details: z.object({ subscription: text }).nullish() }).nullish(),
});
const invoicePaymentSchema = z.object({ ...common, invoice: z.string(), payment: z.object({ payment_intent: text }) });
const chargeSchema = z.object({ ...common, amount_refunded: amount });
const disputeSchema = z.object({ ...common, amount });

const idOf = (id: string | undefined): string | undefined => id && `stripe ${id}`;

const paymentOf = (object: z.output<z.ZodObject<typeof common>>): Receipt => ({
  payment: `stripe ${object.payment_intent ?? object.id}`,
  currency: object.currency,
});

/** The session has reported a subscription's first payment, so an invoice counts only for the later ones. */
function receiptOfInvoice(invoice: z.output<typeof invoiceSchema>): Receipt | undefined {
  const { id, currency, amount_paid, billing_reason, parent } = invoice;
  const subscription = idOf(parent?.subscription_details?.subscription ?? invoice.subscription);
  if (!subscription) return undefined;
  const paid = billing_reason === 'subscription_create' ? 0 : hundredthsOf(amount_paid, currency);
  return {
    payment: `stripe ${id}`,
    paidBy: idOf(invoice.payment_intent),
    currency,
    paid,
    subscription,
    isRenewal: true,
  };
}

/** Undefined for an event that moves no money, such as a bank debit that has not cleared yet. */
export function readStripeEvent(json: unknown): Receipt | undefined {
  const { type, livemode, data } = parseRequest(eventSchema, json, "the body, which should be one of Stripe's events:");
  const object = data?.object ?? {};
  if (/^checkout\.session\.(completed|async_payment_succeeded)$/.test(type) && object.payment_status === 'paid') {
    const session = parseRequest(sessionSchema, object);
    return {
      ...paymentOf(session),
      ...(session.subscription && {
        payment: `stripe ${session.invoice ?? session.id}`,
        subscription: idOf(session.subscription),
      }),
      ...session.customer_details,
      paid: hundredthsOf(session.amount_total, session.currency),
      pledge: session.client_reference_id,
      campaign: session.metadata?.campaign,
      test: livemode === false,
    };
  }
  if (type === 'invoice.paid') return receiptOfInvoice(parseRequest(invoiceSchema, object));
  if (type === 'invoice_payment.paid') {
    const { invoice, payment, currency } = parseRequest(invoicePaymentSchema, object);
    return { payment: `stripe ${invoice}`, paidBy: idOf(payment.payment_intent), currency };
  }
  if (type === 'charge.refunded') {
    const charge = parseRequest(chargeSchema, object);
    return { ...paymentOf(charge), refunded: hundredthsOf(charge.amount_refunded, charge.currency) };
  }
  if (type === 'charge.dispute.closed' && object.status === 'lost') {
    const dispute = parseRequest(disputeSchema, object);
    return { ...paymentOf(dispute), disputed: hundredthsOf(dispute.amount, dispute.currency) };
  }
  return undefined;
}
