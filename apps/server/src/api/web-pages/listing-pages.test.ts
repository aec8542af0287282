import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { donorStore } from '../../../../../test/support/donor-store';
import { start } from '../../../../../test/support/running';
import { bodyOf, cameraPhoto, DONORS, namesIn, publishWebWall } from '../../../../../test/support/web-wall';
import { copyTables } from '../../setup/backup/copy-tables';

function formOf(story, photo) {
  const form = new FormData();
  form.set('story', story);
  form.set('photo', new Blob([photo ?? '']), photo ? '../../a.jpg' : '');
  return form;
}

test("what a donor sends by their link waits for staff, but their wish for anonymity doesn't", async () => {
  const server = await start();
  const donors = `${DONORS}\n12,=Eve Formula,,5,,,`;
  const { editor, id, call, keyOf, setWeb, address } = await publishWebWall(server, { donors });
  await setWeb({ mode: 'list' });
  const key = await keyOf('Ines');
  const link = server.url + (await call('listingLink', { key })).path;
  const post = (action, body) =>
    fetch(`${link}/${action}`, { method: 'POST', body: body instanceof FormData ? body : new URLSearchParams(body) });
  const queue = async () => (await editor.must('GET', '/listings/requests')).rows;
  const decide = (request, decision) => editor.call('PUT', `/listings/requests/${request.id}`, decision);
  const confirmed = async () => (await editor.must('GET', `/donors/proof/${id}`)).lists[0].confirmed;
  const photos = () => readdirSync(join(server.data, 'media')).filter((file) => file.endsWith('.webp')).length;

  const { headers } = await fetch(link);
  expect(Object.fromEntries(headers)).toMatchObject({
    'cache-control': 'no-store',
    'referrer-policy': 'no-referrer',
    'content-security-policy': expect.stringContaining("frame-ancestors 'none'"),
  });
  const page = await bodyOf(link);
  expect(page).toMatch(/Gold.*Ines Valcourt/s);
  expect(page).not.toMatch(/73,?519|lunch|@example/);
  expect((await fetch(`${link}/anonymous`)).status).toBe(404);
  expect((await fetch(`${link}0`)).status).toBe(404);
  expect([await queue(), await confirmed()]).toEqual([[], []]);

  expect((await post('confirm', { seen: 'another wording' })).status).toBe(409);
  await post('confirm', { seen: /name="seen" value="(.*?)"/.exec(page)[1] });
  expect(await confirmed()).toEqual(['Ines Valcourt']);

  for (const name of ['', ' \u202e ', 'a'.repeat(201)]) expect((await post('name', { name })).status).toBe(422);
  await post('name', { name: 'Ines Valcour' });
  const [stale] = await queue();
  expect(await (await post('name', { name: ' Inès\n<i>Valcourt</i>\u0000' })).text()).toContain('Inès &#60;i&#62;');
  expect(namesIn(await bodyOf(address))[0]).toBe('Ines Valcourt');
  expect((await decide(stale, { approve: true })).status).toBe(404);
  expect(await queue()).toMatchObject([{ name: 'Inès <i>Valcourt</i>', donor: { key } }]);
  await decide((await queue())[0], { approve: true });
  expect(await confirmed()).toEqual(['Inès <i>Valcourt</i>']);
  await call('mark', { key, mark: { name: 'Inès Valcourt' } });
  expect(await confirmed()).toEqual([]);

  const before = photos();
  const refused = [
    formOf(''),
    formOf('a'.repeat(2_001)),
    formOf('Mine', '<svg/>'),
    formOf('Mine', Buffer.from('ffd8ff00', 'hex')),
  ];
  for (const form of refused) expect((await post('story', form)).status).toBe(422);
  const tooLarge = await post('story', formOf('Größer', Buffer.concat([await cameraPhoto(), Buffer.alloc(13e6)])));
  expect([tooLarge.status, await tooLarge.text()]).toEqual([422, expect.stringContaining('Größer</textarea>')]);
  await post('story', formOf('First words', await cameraPhoto('red')));
  await decide((await queue())[0], { approve: false });
  expect(photos()).toBe(before);
  await post('story', formOf('A storry', await cameraPhoto()));
  await post('story', formOf('A storry, mended'));
  const storyPage = `${address}?name=Inès Valcourt`;
  expect(await bodyOf(storyPage)).not.toMatch(/storry|<img/);
  await decide((await queue())[0], { approve: true, text: 'A story' });
  expect(await bodyOf(storyPage)).toMatch(/<img.*>A story</s);
  const statuses = [];
  for (let sent = 0; sent < 3; sent++) statuses.push((await post('story', formOf('Again'))).status);
  expect(statuses).toEqual([200, 200, 429]);

  const exported = await fetch(`${server.url}/api/editor/listings/export`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{}',
  });
  const csv = await exported.text();
  expect(csv).toMatch(/^7,Inès Valcourt,ines@example.org,Gold,no,http\S+\/listing\/[\da-f]{36},\d{4}-/m);
  expect(csv).toContain(",'=Eve Formula,");
  expect(csv).not.toMatch(/Walter|73519/);

  await post('off-web');
  expect((await fetch(storyPage)).status).toBe(404);
  expect(await (await post('anonymous')).text()).not.toMatch(/Valcourt|Again/);
  expect((await editor.must('GET', `/donors/proof/${id}`)).lists[0].names).toEqual(['Corin Ames']);
  expect((await post('name', { name: 'Back again' })).status).toBe(409);
  expect(await queue()).toEqual([]);

  expect(await editor.must('POST', '/listings/revoke', { key })).toEqual({ revoked: 2 });
  expect((await fetch(link)).status).toBe(404);
  const other = /\/listing\/\w+/.exec(csv)[0];
  expect((await fetch(server.url + other)).status).toBe(200);
  await editor.must('POST', '/listings/revoke', { everyone: true });
  expect((await fetch(server.url + other)).status).toBe(404);
  const audit = JSON.stringify(await editor.must('GET', '/people/audit'));
  expect(audit).toContain('became anonymous by their private link (id 7)');
  expect(audit + server.output()).not.toMatch(new RegExp(`Valcourt|${link.slice(-20)}`));
});

test('a link and its request follow a merge, an unmerge and a backup, and end with its time or an erasure', async () => {
  const { service, database, take, keyOf, call, mark } = await donorStore();
  await take('Name,Amount / Ines Valcourt,5 / Nessa Reyl,5');
  const [kept, other] = [await keyOf('Ines'), await keyOf('Nessa')];
  const { token } = await service.createListingLink(other, 2);
  const shown = async () => (await service.openListing(token, [{ list: 'all', nameFormat: 'full' }])).wordings;
  const askers = async () => (await service.listingRequests()).rows.map(({ donor }) => donor.key);
  await service.answerListing(token, { kind: 'name', name: 'Nessa Reyl-Ames' });
  await mark('Nessa', { offWeb: true });

  await call('merge', { keys: [kept, other] });
  expect([await shown(), await askers()]).toEqual([[{ name: 'Ines Valcourt', place: 0 }], [kept]]);
  expect(await service.listingStatus(kept)).toMatchObject({ links: 1, requests: 1 });
  expect((await call('donor', { key: kept })).mark.offWeb).toBe(true);
  await call('unmerge', { key: kept });
  expect([await shown(), await askers()]).toEqual([[{ name: 'Nessa Reyl', place: 0 }], [other]]);

  const copy = await donorStore();
  await copyTables(database, copy.database);
  expect(await (await copy.connect()).service.openListing(token, [])).toMatchObject({ askedName: 'Nessa Reyl-Ames' });

  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 2 * 86_400_000 + 1);
  onTestFinished(() => later.mockRestore());
  await expect(shown()).rejects.toThrow('expired');
  later.mockRestore();

  await call('erase', { key: other });
  await expect(shown()).rejects.toThrow('withdrawn');
  expect(await askers()).toEqual([]);
});
