import Stripe from 'stripe';
import { describe, expect, test } from 'vitest';
import { canvasOf } from '../../../../../test/support/canvases';
import { editorOf } from '../../../../../test/support/editor-api';
import { newDatabase, POSTGRES } from '../../../../../test/support/postgres';
import { start } from '../../../../../test/support/running';
import { readStripeEvent } from './stripe';

const SECRET = 'whsec_ferns';
const env = { LAUREL_STRIPE_WEBHOOK_SECRET: SECRET, LAUREL_SECRET: 'the same on both' };
const eventOf = (type, object) => ({ id: 'evt_1', object: 'event', livemode: true, type, data: { object } });
const paid = (id, amount, more = {}, type = 'checkout.session.completed') =>
  eventOf(type, {
    id: `cs_${id}`,
    payment_intent: `pi_${id}`,
    payment_status: 'paid',
    amount_total: amount,
    currency: 'usd',
    client_reference_id: null,
    metadata: {},
    customer_details: { name: 'ORLA VEILED', email: 'orla@example.org' },
    ...more,
  });
const refunded = (id, amount, currency = 'usd') =>
  eventOf('charge.refunded', { id: `ch_${id}`, payment_intent: `pi_${id}`, amount_refunded: amount, currency });

async function post(server, path, body, headers) {
  const response = await fetch(`${server.url}/give/webhook${path}`, { method: 'POST', body, headers });
  return { status: response.status, ...(await response.json()) };
}

function deliver(server, event, signing = {}) {
  const payload = JSON.stringify(event, null, 2);
  const header = Stripe.webhooks.generateTestHeaderString({ payload, secret: SECRET, ...signing });
  return post(server, '/stripe', payload, { 'stripe-signature': header, 'content-type': 'application/json' });
}

async function site(options = { env }) {
  const server = await start(canvasOf([]), options);
  const editor = editorOf(server);
  const save = (campaign) => editor.must('POST', '/campaigns', { goal: 100_000, public: true, ...campaign });
  await save({ name: 'Roof', givingPage: 'https://donate.example.org/abc' });
  const decide = (id, change) => editor.must('PUT', `/campaigns/pledges/${id}`, change);
  return {
    server,
    editor,
    save,
    decide,
    totals: async () => (await editor.must('GET', '/campaigns'))[0].totals,
    queue: async (tab = 'pending') => (await editor.must('GET', `/campaigns/pledges?shelf=${tab}`)).pledges,
    /** Pledges $250 and has it approved. Returns what the thanks page hands to a Payment Link. */
    async pledge() {
      const body = new URLSearchParams({ amount: '250', name: 'Ines Valcourt' });
      const page = await (await fetch(`${server.url}/give/roof`, { method: 'POST', body })).text();
      const [, id] = /client_reference_id=([\w-]+)/.exec(page);
      await decide(id, { status: 'approved' });
      return id;
    },
  };
}

test("only a fresh signature under the endpoint's secret counts, and the secret is set in the editor", async () => {
  const { server, editor, pledge, totals } = await site({});
  const event = paid('a', 30_000, { client_reference_id: await pledge() });
  expect(await deliver(server, event)).toMatchObject({ status: 401, error: expect.stringContaining('no signing') });
  await expect(editor.must('PUT', '/campaigns/receipts/stripe', { secret: 'sk_live_1' })).rejects.toThrow('whsec_');
  await editor.must('PUT', '/campaigns/receipts/stripe', { secret: ` ${SECRET}\n` });

  const timestamp = Math.floor(Date.now() / 1_000) - 310;
  for (const signing of [{ secret: 'whsec_other' }, { timestamp }, { payload: '{}' }, { scheme: 'v0' }])
    expect((await deliver(server, event, signing)).status).toBe(401);
  expect((await post(server, '/stripe', JSON.stringify(event))).status).toBe(401);
  for (const other of [eventOf('customer.created', {}), paid('a', 30_000, { payment_status: 'unpaid' })])
    expect(await deliver(server, other)).toMatchObject({ status: 200, ignored: true });
  expect((await totals()).received).toBe(0);

  const payload = JSON.stringify({ ...event, type: 'checkout.session.async_payment_succeeded' });
  const both = Stripe.webhooks.generateTestHeaderString({ payload, secret: SECRET }).replace(',', ',v1=00,');
  expect((await post(server, '/stripe', payload, { 'stripe-signature': both })).repeated).toBe(false);
  expect((await deliver(server, event)).repeated).toBe(true);
  expect(await totals()).toMatchObject({ pledged: 30_000, received: 30_000, donors: 1 });
  expect(JSON.stringify(await editor.must('GET', '/campaigns/receipts'))).not.toContain(SECRET);
});

test('payments and refunds end in the same total in any order, and a full refund takes the donor off', async () => {
  const { server, pledge, totals, queue } = await site();
  const orders = ['0123', '3210', '2031', '1302'];
  for (const [round, order] of orders.entries()) {
    const reference = { client_reference_id: await pledge() };
    const events = [
      paid(`a${round}`, 20_000, reference),
      refunded(`a${round}`, 1_000),
      refunded(`a${round}`, 5_000),
      paid(`b${round}`, 700, reference),
    ];
    for (const at of order + order) await deliver(server, events[at]);
    expect((await totals()).received).toBe(15_700 * (round + 1));
  }
  await deliver(server, refunded('a0', 20_000));
  const lost = { id: 'du_1', payment_intent: 'pi_b0', amount: 700, currency: 'usd', status: 'lost' };
  await deliver(server, eventOf('charge.dispute.closed', lost));
  expect(await totals()).toMatchObject({ pledged: 47_100, received: 47_100, donors: 3 });
  expect(await queue('declined')).toMatchObject([{ payments: { paid: 20_700, refunded: 20_700 } }]);
});

const monthly = (id, reference) =>
  paid(id, 2_500, { payment_intent: null, subscription: `sub_${id}`, invoice: `in_${id}1`, ...reference });
const invoicePaid = (id, month, more = { parent: { subscription_details: { subscription: `sub_${id}` } } }) =>
  eventOf('invoice.paid', {
    id: `in_${id}${month}`,
    amount_paid: 2_500,
    currency: 'usd',
    billing_reason: month === 1 ? 'subscription_create' : 'subscription_cycle',
    ...more,
  });
const invoiceCharged = (id) =>
  eventOf('invoice_payment.paid', {
    id: `inpay_${id}`,
    invoice: `in_${id}`,
    currency: 'usd',
    payment: { type: 'payment_intent', payment_intent: `pi_${id}` },
  });

test('each payment and refund of a monthly gift counts once in any order, until its campaign has closed', async () => {
  const { server, save, pledge, totals, queue } = await site();
  for (const [round, order] of ['0123456', '6543210', '4612530'].entries()) {
    const id = 'abc'[round];
    const events = [
      monthly(id, { client_reference_id: await pledge() }),
      invoicePaid(id, 1),
      invoiceCharged(`${id}1`),
      refunded(`${id}1`, 100),
      invoicePaid(id, 2),
      invoicePaid(id, 3, { subscription: `sub_${id}`, payment_intent: `pi_${id}3` }),
      refunded(`${id}3`, 2_500),
    ];
    for (const at of order + order) await deliver(server, events[at]);
    expect(await totals()).toMatchObject({ received: 4_900 * (round + 1), donors: round + 1 });
  }
  expect((await queue('received'))[0].payments).toMatchObject({ paid: 7_500, refunded: 2_600, recurring: true });

  // A single gift may have an invoice too, and a subscription that began elsewhere may be no gift.
  const single = paid('d', 1_000, { invoice: 'in_d', client_reference_id: await pledge() });
  for (const event of [invoiceCharged('d'), refunded('d', 300), single, invoicePaid('membership', 2)])
    await deliver(server, event);
  await save({ id: 'roof', name: 'Roof', lastDay: '2020-01-01' });
  await deliver(server, invoicePaid('a', 4));
  expect([(await totals()).received, await queue()]).toEqual([15_400, []]);
});

test("a gift with no pledge waits, shows no cardholder's name, and is erased with its donor", async () => {
  const { server, editor, totals, queue, decide } = await site();
  await deliver(server, paid('a', 5_000, { client_reference_id: 'cart-7' }));
  const [gift] = await queue();
  expect(gift).toMatchObject({ campaign: 'roof', name: 'ORLA VEILED', anonymous: true, received: true });
  expect((await totals()).pledged).toBe(0);
  await decide(gift.id, { status: 'approved', details: { name: gift.name, email: gift.email, cents: gift.cents } });
  expect(await queue('received')).toMatchObject([{ anonymous: true }]);

  await deliver(server, paid('b', 900));
  const [{ key }] = (await editor.must('POST', '/donors/browse', { query: 'veiled' })).rows;
  await editor.must('POST', '/donors/erase', { key });
  for (const event of [paid('a', 5_000), paid('c', 100), refunded('a', 1_000)]) await deliver(server, event);
  expect((await totals()).received).toBe(4_000);
  const left = [await queue(), await queue('received'), await editor.must('GET', '/people/audit')];
  expect(left[0]).toHaveLength(2);
  expect(JSON.stringify(left)).not.toMatch(/orla|veiled|pi_/i);
});

test('another currency, or a gift that may be for either of two campaigns, counts only once staff say how', async () => {
  const { server, save, pledge, totals, queue, decide } = await site();
  const id = await pledge();
  await deliver(server, paid('a', 30_000, { currency: 'jpy', client_reference_id: id }));
  expect(await totals()).toMatchObject({ pledged: 25_000, received: 0 });
  expect(await queue()).toMatchObject([{ id, needsAmount: true, payments: { currency: 'JPY', paid: 3_000_000 } }]);
  await expect(decide(id, { received: true })).rejects.toThrow('paid in JPY');
  await decide(id, { details: { name: 'Ines Valcourt', cents: 20_000 } });
  await deliver(server, refunded('a', 7_500, 'jpy'));
  expect(await totals()).toMatchObject({ pledged: 15_000, received: 15_000 });

  await save({ name: 'Books', givingPage: 'https://donate.example.org/def' });
  await deliver(server, paid('b', 1_000));
  await deliver(server, paid('c', 2_000, { metadata: { campaign: 'books' } }));
  const [unplaced, placed] = await queue();
  expect([unplaced.campaign, placed.campaign]).toEqual(['', 'books']);
  await expect(decide(unplaced.id, { status: 'approved' })).rejects.toThrow('no campaign yet');
  await decide(unplaced.id, { status: 'approved', campaign: 'roof', details: { name: 'Orla Veiled', cents: 1_000 } });
  expect((await totals()).received).toBe(16_000);
});

test.each([
  ['usd', 1_050, 1_050],
  ['jpy', 500, 50_000],
  ['mga', 500, 50_000],
  ['kwd', 5_120, 512],
  ['isk', 500, 500],
  ['ugx', 500, 500],
  ['huf', 1_045, 1_045],
])("Stripe's %s amount %i is %i hundredths", (currency, amount, hundredths) => {
  expect(readStripeEvent(paid('a', amount, { currency })).paid).toBe(hundredths);
  expect(readStripeEvent(refunded('a', amount, currency)).refunded).toBe(hundredths);
});

test('a tool that can only send a fixed header and a form reports gifts and refunds', async () => {
  const { server, editor, pledge, totals, queue } = await site();
  const { secret } = await editor.must('POST', '/campaigns/webhook');
  const send = (fields, key = secret) =>
    post(server, '', new URLSearchParams(fields), { authorization: `Bearer ${key}` });
  const id = await pledge();
  for (const [fields, key, status, reason] of [
    [{ pledge: id }, 'other', 401, 'missing or wrong'],
    [{ amount: '5' }, secret, 400, 'needs "pledge", or "payment"'],
    [{ pledge: id, refunded: '5' }, secret, 400, 'a refund needs "payment"'],
    [{ pledge: id, amount: '5', currency: 'eur' }, secret, 422, 'is in USD'],
    [{ payment: '1', amount: 'lots' }, secret, 422, '"amount" is not an amount'],
    [{ payment: '1', amount: '-5' }, secret, 422, '"amount" is not an amount'],
    [{ payment: '1', amount: '12.5', currency: 'JPY' }, secret, 422, 'no decimals'],
  ])
    expect(await send(fields, key)).toEqual({ status, error: expect.stringContaining(reason) });

  expect((await send({ pledge: await pledge() })).repeated).toBe(false);
  const payment = { payment: '1', pledge: id, amount: '$1,250.50', refunded: '' };
  expect([(await send(payment)).repeated, (await send(payment)).repeated]).toEqual([false, true]);
  await send({ payment: '1', refunded: '50.50' });
  expect((await totals()).received).toBe(145_000);
  await send({ payment: '2', pledge: '', amount: '40', name: 'Corin Ames', email: 'none' });
  expect(await queue()).toMatchObject([{ name: 'Corin Ames', email: '', cents: 4_000, anonymous: true }]);
});

describe.skipIf(!POSTGRES)('on PostgreSQL', { timeout: 60_000 }, () => {
  test('receipts that reach two servers at once count once', async () => {
    const options = { env, args: ['--database', await newDatabase()] };
    const { server, pledge, totals, queue } = await site(options);
    const other = await start(canvasOf([]), options);
    const events = [refunded('a', 4_000), paid('a', 30_000, { client_reference_id: await pledge() }), paid('b', 900)];
    const answers = await Promise.all(
      [server, other, server, other].flatMap((one) => events.map((event) => deliver(one, event))),
    );
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(12);
    expect(answers.filter(({ repeated }) => !repeated)).toHaveLength(3);
    expect([(await totals()).received, await queue()]).toMatchObject([26_000, [{ cents: 900 }]]);
  });
});
