import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { laurel } from '../../../../../test/support/command';
import { outside, start } from '../../../../../test/support/running';
import { beside, connectedTo, edit } from '../../../../../test/support/services';

const connected = (kind, settings) => connectedTo(kind, { start, outside }, settings);

describe("Raiser's Edge", () => {
  function marry(held, donor, first, more) {
    const spouse = { id: 50 + donor.id, first, last: donor.last, ...more };
    held.donors.push(spouse);
    donor.spouse = { id: String(spouse.id), first, last: donor.last };
    return spouse;
  }

  test('no name format or title names an anonymous spouse, from the moment that they ask', async () => {
    const { ask, held, sync, names } = await connected('raisers-edge', { nameFormat: 'Recognition', couples: 'yes' });
    const spouseOf = (donor, first, anonymous, recognition) => {
      donor.recognition = recognition;
      return marry(held, donor, first, { anonymous });
    };
    const nils = spouseOf(held.donors[0], 'Nils', false, 'Mara and Nils Quill');
    spouseOf(held.donors[1], 'Petra', true, 'Mr. and Mrs. Ivo Brandt');
    spouseOf(held.donors[3], 'Anke', true, 'A Friend of the Library');
    spouseOf(held.donors[4], 'Sunniva', true, 'In honour of Sunniva');
    await sync();
    expect(await names()).toEqual(
      expect.arrayContaining(['Mara and Nils Quill', 'Ivo Brandt', 'A Friend of the Library']),
    );
    expect((await names()).join()).not.toMatch(/Mrs|Petra|Falk|Sunniva|Tesh/);

    edit(nils, { anonymous: true });
    held.gifts.splice(5, 3);
    const { outcome, batch } = await sync(true);
    expect([outcome, (await names()).filter((name) => name.includes('Quill'))]).toEqual(['waiting', []]);
    await ask('commit', { id: batch });
    expect(await names()).toContain('Mara Quill');
  });

  test('a spouse who gives nothing is private by their name format too, and nothing else of theirs is fetched', async () => {
    const settings = { nameFormat: 'Recognition', couples: 'yes', photos: 'yes' };
    const { held, web, sync, names } = await connected('raisers-edge', settings);
    marry(held, held.donors[0], 'Nils', { recognition: 'Anonymous' });
    marry(held, held.donors[1], 'Petra', { recognition: 'A Friend' });
    held.donors[1].recognition = 'Ivo and Petra Brandt';
    const jonas = marry(held, held.donors[3], 'Jonas');
    await sync();
    expect(await names()).toEqual(expect.arrayContaining(['Mara Quill', 'Ivo Brandt', 'Lena and Jonas Falk']));
    const spousesPhotos = () => web.requests.filter(({ url }) => /\/5\d\/profilepicture/.test(url));
    expect(spousesPhotos()).toEqual([]);

    held.gifts.push({ id: 1, donor: jonas.id, amount: 100, modified: new Date().toISOString() });
    await sync();
    expect(spousesPhotos()).toHaveLength(1);
  });

  test("a donor waits off the wall while the quota does not stretch to their spouse's name format", async () => {
    const { held, service, sync, names } = await connected('raisers-edge', { nameFormat: 'Recognition' });
    await sync();
    expect(await names()).toContain('Mara Quill');
    edit(marry(held, held.donors[0], 'Nils', { recognition: 'Anonymous' }), {});
    edit(held.donors[0], {});
    const { answer } = service;
    service.answer = (request, response) => {
      service.fault = request.url.includes('/51/nameformats') ? 'quota' : undefined;
      answer(request, response);
    };
    await sync();
    expect((await names()).join()).not.toContain('Quill');
    service.answer = answer;
    service.fault = undefined;
    await sync();
    expect(await names()).toContain('Mara Quill');
  });

  test("names lose a suffix's comma and a format's break marks, and a spouse who is no constituent is named", async () => {
    const { held, sync, names } = await connected('raisers-edge', { nameFormat: 'Recognition', couples: 'yes' });
    held.donors[0].suffix = 'Jr.';
    held.donors[1].recognition = 'Dr. Ivo Brandt\\and\r\nthe Brandt*Family';
    held.donors[3].spouse = { id: '900', first: 'Jonas', last: 'Falk' };
    await sync();
    expect(await names()).toEqual(
      expect.arrayContaining(['Mara Quill, Jr.', 'Dr. Ivo Brandt and the Brandt Family', 'Lena and Jonas Falk']),
    );
  });

  test('only money counts, and staff are told of the other types, which they can have counted', async () => {
    const { held, id, sync, donor, connect } = await connected('raisers-edge');
    const types = ['Amendment', 'Adjustment', 'GeneralLedgerReversal', 'GiftInKind', 'Stock'];
    held.gifts.push(...types.map((type, at) => ({ id: at + 1, donor: 1, amount: 10, more: { type } })));
    held.gifts.push({ id: 9, donor: 1, amount: 500, more: { type: 'Pledge', gift_status: 'Canceled' } });
    expect((await sync()).words).toContain(
      'not counted: Amendment (1), Adjustment (1), GeneralLedgerReversal (1), GiftInKind (1).',
    );
    expect((await donor('Quill')).cents).toBe(11_000);
    await connect({ giftTypes: 'gift-in-kind' }, { id });
    await sync();
    expect((await donor('Quill')).cents).toBe(12_000);
  });

  test('a record that is deleted during a read makes it skip no other', async () => {
    const { held, service, sync, names } = await connected('raisers-edge');
    service.afterPage = (path) => path.endsWith('/constituents') && held.donors[0].id === 1 && held.donors.shift();
    await sync();
    expect(await names()).toHaveLength(9);
  });

  test('tokens are renewed one at a time across processes, and a spent one asks for a new sign-in', async () => {
    const site = await beside('raisers-edge', { start, outside });
    site.service.tokenSeconds = 1;
    const id = await site.connect();
    const command = () =>
      laurel(['sync', '--data', site.server.data], { env: { ...process.env, ...site.service.env } });
    await Promise.all([command(), site.editor.call('POST', '/donors/sync', { id }), command()]);
    expect(await command()).toMatchObject({ code: 0, stdout: 'CRM: Nothing new.\n' });
    site.service.spendToken();
    expect(await command()).toMatchObject({ code: 1, stdout: expect.stringContaining('"Connect to Blackbaud" again') });
  });

  test('each gift counts once, and an anonymous one lifts no level', async () => {
    const { held, sync, donor, names } = await connected('raisers-edge');
    const value = (amount) => ({ value: amount });
    held.donors[1].deceased = true;
    held.gifts.push(
      { id: 1, donor: 1, amount: 5_000, more: { is_anonymous: true } },
      { id: 2, donor: 2, amount: 900, more: { type: 'Pledge' } },
      { id: 3, donor: 2, amount: 300, more: { type: 'PledgePayment', linked_gifts: ['2'] } },
      { id: 4, donor: 4, amount: 50, more: { type: 'RecurringGift' } },
      {
        id: 5,
        donor: 4,
        amount: 60,
        more: {
          gift_splits: [
            { amount: value(20), fund_id: '3' },
            { amount: value(40), fund_id: '4' },
          ],
          soft_credits: [{ constituent_id: '5', amount: value(60) }],
        },
      },
    );
    await sync();
    expect(await names('gold')).toEqual(['Ivo Brandt']);
    expect(await Promise.all(['Brandt', 'Falk', 'Tesh'].map(async (name) => (await donor(name)).cents))).toEqual([
      100_000, 16_000, 10_000,
    ]);
    expect((await donor('Falk')).gifts.map(({ fund }) => fund)).toContain('Garden');
  });

  test('an anonymous payment hides its pledge, and an anonymous pledge its payments', async () => {
    const { held, sync, names } = await connected('raisers-edge');
    const payment = (pledge) => ({ type: 'PledgePayment', linked_gifts: [pledge] });
    held.gifts.push(
      { id: 1, donor: 1, amount: 5_000, more: { type: 'Pledge' } },
      { id: 2, donor: 1, amount: 5_000, more: { ...payment('1'), is_anonymous: true } },
      { id: 3, donor: 2, amount: 5_000, more: { type: 'Pledge', is_anonymous: true } },
      { id: 4, donor: 4, amount: 5_000, more: payment('3') },
      { id: 5, donor: 5, amount: 5_000, more: { type: 'Pledge' } },
      { id: 6, donor: 5, amount: 5_000, more: payment('5') },
    );
    await sync();
    expect(await names('gold')).toEqual(['Omar Tesh']);
  });

  test('a custom field for anonymity is read, however many others come before it', async () => {
    const { held, service, sync, names } = await connected('raisers-edge');
    service.largestPage = 500;
    held.donors[0].fields = Object.fromEntries(Array.from({ length: 400 }, (_, at) => [`Appeal ${at}`, 'Sent']));
    held.donors[1].fields = { 'Remain Anonymous': 'Yes' };
    await sync();
    expect((await names()).filter((name) => /Quill|Brandt/.test(name))).toEqual(['Mara Quill']);
  });

  test('names and photos are fetched for those on the wall alone, and nothing new takes a handful of calls', async () => {
    const { held, web, sync, donor, names } = await connected('raisers-edge', {
      savedList: 'wall',
      nameFormat: 'Recognition',
      photos: 'yes',
      photoTag: 'Wall',
    });
    const photo = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    Object.assign(held.donors[0], { listed: true, recognition: 'The Quill Family', photo });
    Object.assign(held.donors[9], { listed: true, photo });
    await sync();
    expect(await names()).toEqual(['The Quill Family']);
    expect(Object.keys((await donor('Quill')).fields).filter((key) => key.startsWith('photo'))).toEqual([
      'photo',
      'photo_2',
    ]);
    expect(web.requests.filter(({ url }) => /constituents\/(?!1\/)\d|Private/.test(url))).toEqual([]);
    web.requests.length = 0;
    expect((await sync()).outcome).toBe('unchanged');
    expect(web.requests.length).toBeLessThanOrEqual(5);
  });

  test('a name whose format the quota does not stretch to waits off the wall', async () => {
    const { sync, names } = await connected('raisers-edge', { nameFormat: 'Recognition', dailyCalls: '20' });
    expect((await sync()).words).toMatch(/wait for tomorrow's calls, and their names stay off the wall/);
    expect((await names()).length).toBeLessThan(9);
  });
});

describe('DonorPerfect', () => {
  test('what is written off or kept out of calculations does not count, and every code has its label', async () => {
    const { held, sync, donor } = await connected('donorperfect');
    held.codes = Array.from({ length: 600 }, (_, at) => ({
      field_name: 'CAMPAIGN',
      code: `C'${at}`,
      description: `Appeal ${at}`,
    }));
    held.gifts.push(
      { id: 1, donor: 1, amount: 0, more: { record_type: 'P', total: 50_000, writeoff_amount: 49_000 } },
      { id: 2, donor: 1, amount: 1_000, more: { plink: 1 } },
      { id: 3, donor: 2, amount: 700, more: { nocalc: 'Y' } },
      { id: 4, donor: 2, amount: 700, more: { record_type: 'X' } },
    );
    expect((await sync()).words).toContain('not counted: X (1).');
    expect(await donor('Quill')).toMatchObject({ cents: 110_000 });
    expect(await donor('Brandt')).toMatchObject({ cents: 10_000, gifts: [{ fund: 'Library' }] });
  });

  test('it reads past 500 rows, and counts splits and pledges once', async () => {
    const { held, sync, donor } = await connected('donorperfect');
    for (let at = 0; at < 1_100; at++) held.gifts.push({ id: 1_000 + at, donor: 1, amount: 1 });
    held.gifts.push(
      { id: 1, donor: 2, amount: 60, more: { record_type: 'M' } },
      { id: 2, donor: 2, amount: 20, more: { glink: 1, split_gift: 'Y' } },
      { id: 3, donor: 2, amount: 40, more: { glink: 1, split_gift: 'Y' } },
      { id: 4, donor: 4, amount: 0, more: { record_type: 'P', total: 500 } },
      { id: 5, donor: 4, amount: 200, more: { plink: 4 } },
    );
    await sync();
    expect(await Promise.all(['Quill', 'Brandt', 'Falk'].map(async (name) => (await donor(name)).cents))).toEqual([
      120_000, 16_000, 60_000,
    ]);
  });

  test('an anonymous gift takes its pledge, its payments and their soft credits along', async () => {
    const { ask, held, sync, names } = await connected('donorperfect');
    const pledge = { record_type: 'P', total: 5_000 };
    const softCredit = (glink) => ({ record_type: 'S', glink });
    held.gifts.push(
      { id: 1, donor: 1, amount: 0, more: pledge },
      { id: 2, donor: 1, amount: 5_000, more: { plink: 1 }, anonymous: true },
      { id: 3, donor: 2, amount: 0, more: pledge, anonymous: true },
      { id: 4, donor: 2, amount: 5_000, more: { plink: 3 } },
      { id: 5, donor: 4, amount: 5_000, more: softCredit(4) },
      { id: 6, donor: 5, amount: 5_000, more: { record_type: 'M' }, anonymous: true },
      { id: 7, donor: 5, amount: 5_000, more: { glink: 6, split_gift: 'Y' } },
      { id: 8, donor: 6, amount: 5_000, more: softCredit(7) },
      { id: 9, donor: 7, amount: 5_000 },
      { id: 10, donor: 8, amount: 5_000, more: softCredit(9) },
    );
    await sync();
    await ask('saveRule', { name: 'Soft', softCredits: true, levels: [{ name: 'Circle', from: 100_000 }] });
    expect((await names('circle')).sort()).toEqual(['Ada Wren', 'Teo Marsh']);
  });

  test('whoever is credited with a pledge is not credited with its payments too', async () => {
    const { ask, held, sync, names } = await connected('donorperfect');
    held.gifts.push(
      { id: 1, donor: 1, amount: 0, more: { record_type: 'P', total: 600 } },
      { id: 2, donor: 1, amount: 600, more: { plink: 1 } },
      { id: 3, donor: 2, amount: 600, more: { record_type: 'S', glink: 1 } },
      { id: 4, donor: 2, amount: 600, more: { record_type: 'S', glink: 2 } },
      { id: 5, donor: 4, amount: 600, more: { record_type: 'S', glink: 2 } },
    );
    await sync();
    const levels = [{ name: 'Circle', from: 70_000, upTo: 70_000 }];
    await ask('saveRule', { name: 'Soft', softCredits: true, levels });
    expect((await names('circle')).sort()).toEqual(['Ivo Brandt', 'Lena Falk', 'Mara Quill']);
  });

  test('a donor or a gift that is entered as anonymous during a read does not show', async () => {
    const { held, service, sync, names } = await connected('donorperfect');
    const { answer } = service;
    service.answer = (request, response) => {
      if (request.url.includes('record_type') && held.donors.length === 10) {
        held.donors.push({ id: 11, first: 'Orla', last: 'Reyl', anonymous: true });
        held.gifts.push({ id: 1, donor: 11, amount: 5_000 }, { id: 2, donor: 1, amount: 5_000, anonymous: true });
      }
      answer(request, response);
    };
    expect((await sync()).words).toBe('11 added.');
    expect(await names('gold')).toEqual([]);
  });

  test("a site's own field that bears on a name is seen at once, though it dates no record", async () => {
    const { held, sync, names } = await connected('donorperfect', { fields: 'recognition_name' });
    await sync();
    held.donors[0].recognition = 'Anonymous';
    await sync();
    expect(await names()).not.toContain('Mara Quill');
  });

  test.each([
    [{ anonymityField: 'secret_giver' }, /anonymity field DPUDF.secret_giver cannot be read/],
    [{ apiKey: 'another-key' }, /refused the key/],
  ])('with %j nothing is published', async (settings, words) => {
    const { sync, names } = await connected('donorperfect', settings);
    expect((await sync()).words).toMatch(words);
    expect(await names()).toEqual([]);
  });
});

test('a data list gives the donors, and a data form more fields', async () => {
  const { sync, donor } = await connected('blackbaud-crm', { isDataList: 'yes', form: 'Education' });
  await sync();
  expect((await donor('Brandt')).fields.form_college).toBe('College 2');
});

test('a data list is given its context record and its filters', async () => {
  const { id, sync, connect } = await connected('blackbaud-crm', { isDataList: 'yes', query: 'Fund donors' });
  expect((await sync()).outcome).toBe('failed');
  const settings = { isDataList: 'yes', query: 'Fund donors', contextRecord: 'fund-7' };
  await connect({ ...settings, parameters: 'Oak & Ash' }, { id });
  expect((await sync()).words).toContain('is not written as FIELDID=value');
  await connect({ ...settings, parameters: 'ACTIVE=true; SOCIETY=Oak & Ash' }, { id });
  expect((await sync()).words).toBe('10 added.');
});
