import { expect, test } from 'vitest';
import { addDays, plainField } from '#donors';
import { donorStore } from '../../../../test/support/donor-store';
import { today } from './store/catalog';

const all = { id: 'all', name: 'All', levels: [{ id: 'all', name: 'All' }] };

test('a field is in a name only while it is public', async () => {
  const { call, take, mark, wall } = await donorStore();
  await take('First name,Last name,Class year,Amount,Date / Ines,Valcourt,1985,50,2019-03-14 / Corin,Ames,,50,');
  await call('saveRule', { ...all, style: { format: "{first} {last} '{class_year} (since {first_gift_year})" } });
  expect(await wall()).toEqual(['Ines Valcourt', 'Corin Ames']);
  for (const key of ['class_year', 'first_gift_year']) await call('saveField', { ...plainField(key), public: true });
  expect(await wall()).toEqual(["Ines Valcourt '85 (since 2019)", 'Corin Ames']);
  await mark('ames', { fields: { class_year: '1990' } });
  expect(await wall()).toContain("Corin Ames '90");
  await call('saveField', plainField('class_year'));
  expect(await wall()).toEqual(['Ines Valcourt (since 2019)', 'Corin Ames']);
});

test('a pattern that names no known field is refused', async () => {
  const { call } = await donorStore();
  await expect(call('saveRule', { ...all, style: { format: '{frist} {last}' } })).rejects.toThrow('{frist}');
});

test('a pin that has ended does not end the next one', async () => {
  const { take, mark, wall } = await donorStore({ levels: [{ name: 'All', from: 100_000 }] });
  await take('Name,Amount / Ines Valcourt,50');
  await mark('ines', { pins: ['all'], pinsUntil: { all: addDays(today(), -1) } });
  expect(await wall()).toEqual([]);
  await mark('ines', { pins: [] });
  await mark('ines', { pins: ['all'] });
  expect(await wall()).toEqual(['Ines Valcourt']);
});

test('a rule that is saved again without a word of pledges goes on counting them', async () => {
  const { call, pledge, wall } = await donorStore();
  await pledge('one', { name: 'Mara Quill' });
  await call('saveRule', all);
  expect(await wall()).toEqual(['Mara Quill']);
  await call('saveRule', { ...all, pledges: false });
  await call('saveRule', all);
  expect(await wall()).toEqual([]);
});
