import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { campaignsIn, checkCanvas, parseCanvas } from '#canvas';
import { canvasOf } from '../../../../test/support/canvases';
import { editorOf } from '../../../../test/support/editor-api';
import { start } from '../../../../test/support/running';
import { PledgeRateLimiter } from './pledge-rate-limiter';

async function site(args = []) {
  const server = await start(canvasOf([]), { args });
  const editor = editorOf(server);
  const save = (campaign) => editor.must('POST', '/campaigns', { goal: 100_000, public: true, ...campaign });
  await save({ name: 'Whole', public: false });
  await save({ name: 'Roof', parent: 'whole', funds: ['Roof fund'], givingPage: 'https://example.org/give' });
  const origin = /Pledges +(\S+)/.exec(server.output())[1];
  async function pledge(form, campaign = 'roof') {
    const response = await fetch(`${origin}/${campaign}`, {
      method: 'POST',
      body: new URLSearchParams({ amount: '250', name: 'Ines Valcourt', ...form }),
    });
    return {
      status: response.status,
      page: await response.text(),
      id: new URL(response.url).searchParams.get('pledge'),
    };
  }
  const totals = async (id) => (await editor.must('GET', '/campaigns')).find((one) => one.id === id).totals;
  return {
    server,
    editor,
    origin,
    save,
    pledge,
    totals,
    decide: (id, change) => editor.must('PUT', `/campaigns/pledges/${id}`, change),
  };
}

test('a bad pledge is refused with its reason, and the form keeps what was typed', async () => {
  const { editor, save, pledge } = await site();
  await save({ name: 'Over', lastDay: '2020-01-01' });
  for (const [form, campaign, status, reason] of [
    [{ amount: '0' }, 'roof', 422, 'more than nothing'],
    [{ amount: '-5' }, 'roof', 422, 'more than nothing'],
    [{ amount: '1e9' }, 'roof', 422, /in figures|speak to our staff/],
    [{ amount: '99999999999' }, 'roof', 422, 'speak to our staff'],
    [{ name: 'x'.repeat(121) }, 'roof', 422, 'longer than 120'],
    [{ name: '\u200b ' }, 'roof', 422, 'name is needed'],
    [{ email: 'ines' }, 'roof', 422, 'not an e-mail address'],
    [{}, 'over', 409, 'has closed'],
  ]) {
    const answer = await pledge({ dedication: '"><b>For Tomas', ...form }, campaign);
    expect([answer.status, answer.page]).toEqual([status, expect.stringMatching(reason)]);
    expect(answer.page).toContain('value="&#34;&#62;&#60;b&#62;For Tomas"');
  }
  expect(await pledge({}, 'whole')).toMatchObject({
    status: 404,
    page: expect.stringContaining('not open to the public'),
  });
  expect((await editor.must('GET', '/campaigns/pledges')).pledges).toEqual([]);
});

test("a campaign's currency decides a pledge's decimals, by phone, on paper, in a correction and in a receipt", async () => {
  const { editor, origin, save, pledge, totals, decide } = await site();
  await save({ name: 'Garden', currency: 'JPY' });
  await save({ name: 'Well', currency: 'KWD' });
  await decide((await pledge({ amount: '١٢.٥٠٠' }, 'well')).id, { status: 'approved' });
  expect((await totals('well')).pledged).toBe(1_250);

  const refusal = 'JPY has no decimals';
  for (const [amount, reason] of [
    ['12.5', refusal],
    ['$50', 'in JPY'],
  ]) {
    expect(await pledge({ amount }, 'garden')).toMatchObject({ status: 422, page: expect.stringContaining(reason) });
  }
  const { id } = await pledge({ amount: '10,000円' }, 'garden');
  await decide(id, { status: 'approved' });
  const details = { name: 'Corin Ames', cents: 1_250 };
  await expect(editor.must('POST', '/campaigns/garden/pledges', { id: '1234567890', details })).rejects.toThrow(
    refusal,
  );
  await expect(decide(id, { details })).rejects.toThrow(refusal);

  const { secret } = await editor.must('POST', '/campaigns/webhook');
  const body = JSON.stringify({ pledge: id, cents: 1_250 });
  const receipt = await fetch(`${origin}/webhook`, {
    method: 'POST',
    body,
    headers: { 'x-laurel-signature': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}` },
  });
  expect([receipt.status, (await receipt.json()).error]).toEqual([422, expect.stringContaining(refusal)]);
  expect(await totals('garden')).toMatchObject({ pledged: 1_000_000, received: 0 });
});

test('a double tap and a repeated receipt count once, and nothing counts before it is approved', async () => {
  const { editor, origin, pledge, totals, decide } = await site();
  const [{ id, page }] = await Promise.all([pledge({ token: 'a' }), pledge({ token: 'a' })]);
  expect(page).toContain(`https://example.org/give?pledge=${id}`);
  expect((await editor.must('GET', '/campaigns/pledges')).counts.pending).toBe(1);

  const { secret } = await editor.must('POST', '/campaigns/webhook');
  const body = JSON.stringify({ pledge: id, cents: 30_000 });
  const deliver = async (key) =>
    (
      await fetch(`${origin}/webhook`, {
        method: 'POST',
        body,
        headers: { 'x-laurel-signature': `sha256=${createHmac('sha256', key).update(body).digest('hex')}` },
      })
    ).json();
  expect((await deliver('another')).error).toContain('the signature is wrong');
  expect([await deliver(secret), await deliver(secret)]).toEqual([
    { received: true, repeated: false },
    { received: true, repeated: true },
  ]);
  expect((await totals('whole')).pledged).toBe(0);
  await decide(id, { status: 'approved' });
  expect(await totals('whole')).toMatchObject({ pledged: 30_000, received: 30_000, donors: 1 });
});

test("of two volunteers, neither undoes the other's decision unawares, but either can decline", async () => {
  const { editor, pledge, decide, totals } = await site();
  const { id } = await pledge({});
  const [{ version }] = (await editor.must('GET', '/campaigns/pledges')).pledges;
  const details = { name: 'Ines Valcourt', cents: 25_000 };
  await decide(id, { version, status: 'approved', details: { ...details, anonymous: true } });
  await decide(id, { version, status: 'approved' });
  const stale = { version, status: 'approved', details: { ...details, anonymous: false } };
  await expect(decide(id, stale)).rejects.toThrow(/409.*now approved/);
  await decide(id, { version, status: 'declined' });
  await expect(decide(id, { version, status: 'approved' })).rejects.toThrow(/409.*now declined/);
  expect((await totals('roof')).pledged).toBe(0);
});

test('the queue marks a repeated pledge, and finds one by its amount or dedication under any tab', async () => {
  const { editor, pledge, decide } = await site();
  await decide((await pledge({ amount: '1250', dedication: 'For Tomas' })).id, { status: 'approved' });
  await pledge({ amount: '1250', name: 'INÉS VALCOURT' });
  await pledge({});
  const find = (query) => editor.must('GET', `/campaigns/pledges?${new URLSearchParams({ query })}`);
  expect((await find('')).pledges.map(({ repeats }) => repeats)).toEqual([true, false]);
  expect(await find('$1,250')).toMatchObject({ counts: { pending: 2 }, found: { pending: 1, approved: 1 } });
  expect(await find('tomas')).toMatchObject({ pledges: [], found: { approved: 1 } });
});

test("a campaign's own wall has nothing of the sample's, and no problems, however little it has to tell", async () => {
  const { editor, save } = await site();
  const steps = [{ label: 'Slates', day: '2099-01-01' }];
  await save({ name: 'Hall', story: 'It leaks.', impact: [{ label: 'Seats' }], steps, donorGoal: 9 });
  for (const campaign of ['roof', 'hall']) {
    const { id } = await editor.must('POST', '/canvases', { name: 'Ballroom', campaign });
    const { canvas } = (await editor.draft(id)).content;
    expect(JSON.stringify(canvas)).not.toMatch(/sample|alderwick|under glass|panes_|Español/i);
    expect(new Set(campaignsIn(canvas))).toEqual(new Set([campaign]));
    expect(checkCanvas(parseCanvas(canvas), { locate: () => 'found', headersOf: () => undefined })).toEqual([]);
  }
  expect((await editor.call('POST', '/canvases', { name: 'None', campaign: 'none' })).status).toBe(404);
});

test('a pledge that is matched to its imported gift counts once', async () => {
  const { editor, pledge, totals, decide } = await site();
  const { id } = await pledge({});
  await decide(id, { status: 'approved' });
  const batch = await editor.must(
    'POST',
    '/donors/stage?name=a.csv',
    Buffer.from('Donor ID,Name,Amount,Fund\n7,Ines Valcourt,250,Roof fund\n8,Corin Ames,40,Roof fund'),
  );
  await editor.must('POST', '/donors/commit', batch);
  expect((await totals('roof')).pledged).toBe(54_000);
  expect((await editor.must('GET', '/campaigns/pledges?shelf=approved')).pledges[0].likely).toBe(true);
  await decide(id, { match: (await editor.must('GET', `/campaigns/pledges/${id}/matches`))[0] });
  expect(await totals('whole')).toMatchObject({ pledged: 29_000, received: 29_000, donors: 2 });
});

test('a role for a branch holds beneath it, and nowhere else', async () => {
  const { server, editor, save, pledge } = await site();
  await save({ name: 'Slates', parent: 'roof' });
  await save({ name: 'Books', parent: 'whole' });
  await expect(save({ id: 'whole', name: 'Whole', parent: 'slates' })).rejects.toThrow('beneath itself');
  await expect(save({ name: 'Gutters', funds: ['roof FUND'] })).rejects.toThrow('feeds Roof already');
  const within = await pledge({}, 'slates');
  const beside = await pledge({}, 'books');
  const password = 'ferns under glass';
  await editor.must('POST', '/access/redeem', {
    token: /welcome#(\S+)/.exec(server.output())[1],
    name: 'Ines',
    password,
  });
  const { path } = await editor.must('POST', '/people', {
    name: 'Corin',
    role: 'none',
    branches: { roof: 'donor-manager' },
  });
  const corin = editorOf(server);
  await corin.must('POST', '/access/redeem', { token: path.split('#')[1], name: '', password });

  expect((await corin.must('GET', '/campaigns')).map(({ id }) => id)).toEqual(['roof', 'slates']);
  expect((await corin.must('GET', '/campaigns/pledges')).pledges.map(({ id }) => id)).toEqual([within.id]);
  const statusOf = async (...request) => (await corin.call(...request)).status;
  for (const [{ id }, status] of [
    [within, 200],
    [beside, 403],
  ])
    expect(await statusOf('PUT', `/campaigns/pledges/${id}`, { status: 'approved' })).toBe(status);
  for (const [more, status] of [
    [{ parent: 'slates' }, 200],
    [{ parent: 'books' }, 403],
    [{ parent: 'roof', funds: ['Other'] }, 403],
  ])
    expect(await statusOf('POST', '/campaigns', { name: 'New', goal: 1, ...more })).toBe(status);
});

test("the pledge pages' own port serves nothing else", async () => {
  const { origin, pledge } = await site(['--give-port', '0']);
  expect((await pledge({})).status).toBe(200);
  for (const path of [
    '/player',
    '/editor',
    '/api/editor/access',
    '/api/device/state',
    '/socket.io/?EIO=4&transport=polling',
  ])
    expect((await fetch(new URL(path, origin))).status).toBe(404);
});

test('a flood is limited, and the phones at its address are still let in', () => {
  let now = 0;
  const limiter = new PledgeRateLimiter(() => now);
  const admitted = (count, phone) =>
    Array.from({ length: count }, (_, at) => limiter.allows('room', phone(at))).filter(Boolean).length;
  expect(admitted(10_000, (at) => (at % 2 ? 'one phone' : undefined))).toBe(1_503);
  expect(admitted(1_000, (at) => `phone ${at}`)).toBe(1_000);
  now += 60_000;
  expect(limiter.allows('room', undefined)).toBe(true);
});
