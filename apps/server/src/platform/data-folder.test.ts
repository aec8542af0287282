import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../test/support/folders';
import { removeLeftovers } from './data-folder';

test.each(['media', 'synced', 'converted'])('what a killed server left half written in %s is removed', async (name) => {
  const data = scratchFolder({ [`${name}/half.part`]: 'a', [`${name}/whole.mp4`]: 'a' });
  await removeLeftovers(data);
  expect(readdirSync(`${data}/${name}`)).toEqual(['whole.mp4']);
});
