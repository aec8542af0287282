import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { laurel } from '../../../../../test/support/command';
import { outside, start } from '../../../../../test/support/running';
import { beside, connectedTo, edit } from '../../../../../test/support/services';

const connected = (kind, settings) => connectedTo(kind, { start, outside }, settings);

/** Gives a donor a household with one more member, whom it returns. */
function marry(held, donor, first, more = {}) {
  const spouse = { id: 50 + donor.id, first, last: donor.last, household: donor.id, ...more };
  donor.household = donor.id;
  held.donors.push(spouse);
  held.households.push({ id: donor.id, name: `${donor.first} and ${first} ${donor.last}` });
  return spouse;
}

describe.each(['npsp', 'nonprofit-cloud', 'bloomerang'])('%s', (kind) => {
  test('pledges, splits, refunds and soft credits each count once, and what is no money is reported', async () => {
    const { ask, held, sync, donor, names } = await connected(kind);
    held.donors.push({ id: 20, organisation: 'Harbour Mills', modified: held.donors[0].modified });
    held.gifts.push(
      { id: 1, donor: 1, amount: 5_000, anonymous: true, softCredits: [[8, 5_000]] },
      { id: 2, donor: 2, amount: 50_000, kind: 'pledge', writtenOff: 49_100 },
      { id: 3, donor: 2, amount: 300, pledge: 2 },
      { id: 4, donor: 4, amount: 50, kind: 'schedule' },
      {
        id: 5,
        donor: 4,
        amount: 60,
        campaign: 'Roof',
        splits: [
          ['Library', 20],
          ['Garden', 40],
        ],
      },
      { id: 6, donor: 5, amount: 400, refunded: 400 },
      { id: 7, donor: 5, amount: 400, refunded: 150 },
      { id: 8, donor: 6, amount: 9_000, kind: 'in-kind' },
      {
        id: 9,
        donor: 20,
        amount: 2_000,
        softCredits: [
          [7, 950],
          [9, 2_000, 'Honoree'],
          [3, 800],
        ],
      },
    );
    expect((await sync()).words).toMatch(/^11 added\. .*not counted: In-?Kind( Gift)? \(1\)\./);
    const totals = await Promise.all(['Brandt', 'Falk', 'Tesh', 'Sato'].map(async (name) => (await donor(name)).cents));
    expect(totals).toEqual([100_000, 16_000, 35_000, 10_000]);
    expect((await donor('Falk')).gifts).toContainEqual(
      expect.objectContaining({ fund: 'Garden', campaign: 'Roof', cents: 4_000 }),
    );
    expect((await names('gold')).sort()).toEqual(['Harbour Mills', 'Ivo Brandt']);
    await ask('saveRule', { name: 'Soft', softCredits: true, levels: [{ name: 'Circle', from: 100_000 }] });
    expect((await names('circle')).sort()).toEqual(['Ada Wren', 'Harbour Mills', 'Ivo Brandt']);
  });

  test('a household is one donor, and never names a member who wants privacy', async () => {
    const { ask, id, held, sync, donor, names } = await connected(kind, { households: 'yes' });
    const nils = marry(held, held.donors[0], 'Nils');
    marry(held, held.donors[1], 'Petra', { anonymous: true });
    marry(held, held.donors[3], 'Anke', { recognition: 'Anonymous' });
    marry(held, held.donors[4], 'Sunniva', { recognition: 'A Friend of the Library' });
    marry(held, held.donors[5], 'Kaito');
    held.households.at(-1).anonymous = true;
    held.gifts.push(
      { id: 1, donor: nils.id, amount: 900, softCredits: [[1, 900]] },
      { id: 2, donor: 52, amount: 5_000, softCredits: [[2, 5_000]] },
      { id: 3, donor: 55, amount: 10 },
    );
    const secret = /Petra|Anke|Sunniva|Kaito|Sato/;
    const preview = JSON.stringify(await ask('testConnection', { id }));
    expect(preview).toContain('Mara and Nils Quill');
    expect(preview).not.toMatch(secret);
    await sync();
    await ask('saveRule', { name: 'Soft', softCredits: true, levels: [{ name: 'Circle', from: 100_000 }] });
    expect([await names('gold'), await names('circle')]).toEqual([['Mara and Nils Quill'], ['Mara and Nils Quill']]);
    expect((await donor('Nils')).cents).toBe(100_000);
    expect(await names()).toEqual(
      expect.arrayContaining(['Ivo Brandt', 'Lena Falk', 'Omar Tesh', 'A Friend of the Library']),
    );
    expect((await names()).join()).not.toMatch(secret);

    // Gold loses its only name, so the sync may have to wait. The name must go at once all the same.
    edit(nils, { anonymous: true });
    const { batch } = await ask('sync', { id, review: true });
    expect(await names('gold')).toEqual([]);
    await ask('commit', { id: batch });
    expect(await names()).toContain('Mara Quill');
  });

  test('a sync of the changes sees deletions and merges, and a merge can only add anonymity', async () => {
    const { held, web, service, sync, donor, names } = await connected(kind);
    await sync();
    Object.assign(service, { tokenCalls: Infinity });
    web.requests.length = 0;
    expect((await sync()).outcome).toBe('unchanged');
    expect(web.requests.length).toBeLessThanOrEqual(11);

    edit(held.gifts[0], { deleted: true });
    expect((await sync()).words).toBe('1 removed.');
    edit(held.donors[1], { mergedInto: 4 });
    await sync();
    expect((await donor('Falk')).cents).toBe(20_000);
    edit(held.donors[9], { mergedInto: 5 });
    await sync();
    expect((await names()).join()).not.toMatch(/Quill|Brandt|Tesh/);
    expect(await names()).toHaveLength(6);
  });

  test('a merge does not give away who was behind another name', async () => {
    const { ask, held, sync, names } = await connected(kind);
    for (const at of [0, 3, 4]) held.donors[at].recognition = 'The Sunshine Fund';
    held.donors[5].recognition = 'The Sato Family';
    await sync();
    edit(held.donors[0], { mergedInto: 2 });
    edit(held.donors[3], { mergedInto: 5 });
    edit(held.donors[5], { mergedInto: 7 });
    for (const full of [false, true]) {
      const { batch } = await sync(full);
      if (batch) await ask('commit', { id: batch });
      expect((await names()).filter((name) => /Brandt|Sunshine|Wren/.test(name)).sort()).toEqual([
        'Ada Wren',
        'The Sunshine Fund',
      ]);
    }
  });
});

describe.each(['npsp', 'bloomerang'])('%s', (kind) => {
  test('set-up must say which fields mark anonymity, and one that cannot be read stops every sync', async () => {
    const { ask, editor, id, held, service, connect, sync, names } = await connected(kind);
    const form = { kind: service.kind ?? kind, name: 'Other', settings: { ...service.settings, anonymityFields: '' } };
    await expect(editor.must('POST', '/donors/saveConnection', form)).rejects.toThrow(/or say that you have none/);
    expect((await ask('siteFields', form)).donor).toContainEqual(expect.stringMatching(/Class Year$/));

    service.hidden = ['Contact.Anonymous__c', 'Anonymous'];
    expect((await sync()).words).toMatch(/anonymity field ".*Anonymous" cannot be read, so nothing is published/);
    service.hidden = [];
    await connect({ anonymityFields: "Name FROM User WHERE Name != '" }, { id });
    expect((await sync()).words).toContain('cannot be read');
    expect(await names()).toEqual([]);

    // Words that are neither yes nor no hold a name back, and staff are asked.
    held.donors[0].listing = 'Ask Jo first';
    held.donors[1].listing = 'No';
    await connect({ anonymityFields: 'Listing Preference', giftAnonymityFields: 'none' }, { id });
    expect(await sync()).toMatchObject({
      questions: 1,
      words: expect.stringContaining('no field marks a gift as anonymous, but'),
    });
    expect((await names()).filter((name) => /Quill|Brandt/.test(name))).toEqual(['Ivo Brandt']);
  });
});

describe('Salesforce', () => {
  test("one by one, a member's recognition name does not name a spouse whom staff have made anonymous", async () => {
    const { ask, held, sync, donor, names } = await connected('npsp');
    marry(held, held.donors[0], 'Nils');
    marry(held, held.donors[1], 'Petra');
    held.households[1].recognition = 'Two Friends of Music';
    held.donors[0].recognition = 'Mr. and Mrs. Quill';
    held.gifts.push({ id: 1, donor: 51, amount: 10 });
    await sync();
    expect(await names()).toEqual(expect.arrayContaining(['Mr. and Mrs. Quill', 'Nils Quill', 'Two Friends of Music']));
    await ask('mark', { key: (await donor('Nils')).key, mark: { anonymous: true } });
    await sync();
    expect((await names()).filter((name) => /Quill|Brandt/.test(name))).toEqual(['Mara Quill']);
  });

  test('a household that NPSP has not marked as one does not pass for an organisation', async () => {
    const { held, sync, names } = await connected('npsp');
    marry(held, held.donors[0], 'Nils', { anonymous: true });
    held.households[0].untyped = true;
    await sync();
    expect((await names()).filter((name) => name.includes('Quill'))).toEqual(['Mara Quill']);
  });

  test('anonymity by a formula is seen at once, though it dates no record', async () => {
    const { held, service, sync, names } = await connected('npsp');
    service.formulas = ['Contact.Anonymous__c'];
    await sync();
    held.donors[0].anonymous = true;
    await sync();
    expect(await names()).not.toContain('Mara Quill');
  });

  test('a role is text in a query, and each wrong setting says its remedy', async () => {
    const role = "Friend's \\ friend') OR Role IN ('Honoree";
    const { ask, id, held, service, connect, sync, names } = await connected('npsp', { softCreditRoles: role });
    held.gifts.push({
      id: 1,
      donor: 1,
      amount: 2_000,
      softCredits: [
        [2, 2_000, role],
        [3, 2_000, 'Honoree'],
      ],
    });
    await sync();
    await ask('saveRule', { name: 'Soft', softCredits: true, levels: [{ name: 'Circle', from: 100_000 }] });
    expect((await names('circle')).sort()).toEqual(['Ivo Brandt', 'Mara Quill']);

    for (const [settings, words] of [
      [{ preset: 'nonprofit-cloud' }, /does not show GiftTransaction .* Check the choice of NPSP or Nonprofit Cloud/],
      [{ clientSecret: 'another-secret' }, /refused the consumer key or secret/],
      [{ anonymityFields: 'Anonymous' }, /can mean "Account: Anonymous", "Contact: Anonymous"/],
    ]) {
      await connect(settings, { id });
      expect((await sync()).words).toMatch(words);
    }
    await connect({}, { id });
    service.hidden = ['Contact.npsp__Deceased__c'];
    expect((await sync()).words).toContain("No such column 'npsp__Deceased__c' on entity 'Contact'. Check the choice");
  });

  test('a closed commitment counts what was paid, and an anonymous payment hides its pledge', async () => {
    const { held, sync, donor, names } = await connected('nonprofit-cloud');
    held.gifts.push(
      { id: 1, donor: 1, amount: 5_000, kind: 'pledge', status: 'Closed' },
      { id: 2, donor: 1, amount: 200, pledge: 1 },
      { id: 3, donor: 2, amount: 5_000, kind: 'pledge' },
      { id: 4, donor: 2, amount: 200, pledge: 3, anonymous: true },
    );
    await sync();
    expect([(await donor('Quill')).cents, await names('gold')]).toEqual([30_000, []]);
  });
});

test("a record that is deleted during Bloomerang's pages makes the read skip no other", async () => {
  const { held, service, sync, names } = await connected('bloomerang');
  service.afterPage = (list) => list === 'transactions' && Object.assign(held.gifts[0], { deleted: true });
  await sync();
  expect(await names()).toHaveLength(9);
  expect((await sync()).words).toBe('1 removed.');
});

test('a command sets a source up, with its secret in a file', async () => {
  const { server, service } = await beside('bloomerang', { start, outside });
  const keyFile = join(server.folder, 'key.txt');
  writeFileSync(keyFile, `${service.settings.apiKey}\n`);
  const run = (...args) => laurel([...args, '--data', server.data], { env: { ...process.env, ...service.env } });
  const connect = (...args) => run('connect', 'bloomerang', '--api-key-file', keyFile, ...args);
  expect((await connect('--list-fields')).stdout).toContain('Fields of a gift:\n  Anonymous?');
  expect(await connect()).toMatchObject({ code: 1, stderr: expect.stringContaining('or say that you have none') });
  const { stdout } = await connect('--anonymity-fields', 'Anonymous', '--gift-anonymity-fields', 'none');
  expect(stdout).toMatch(/Mara Quill[\s\S]*\(anonymous\)/);
  expect((await run('connect', 'bloomerang', '--every', '15')).code).toBe(0);
  expect((await run('sync')).stdout).toMatch(/^Bloomerang: 10 added\./);
});
