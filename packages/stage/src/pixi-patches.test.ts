import { BatchTextureArray } from 'pixi.js';
import { expect, test, vi } from 'vitest';
import { patchTextureLeak } from './pixi-patches';

// pixi.js asks for the browser's name as it loads, and Node 20 has none.
vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }));

test('a batch that is cleared keeps nothing of its textures', () => {
  patchTextureLeak();
  const batch = Object.assign(new BatchTextureArray(), { textures: [{ uid: 7 }], ids: { 7: 0 }, count: 1 });
  batch.clear();
  expect([Object.keys(batch.ids), batch.textures, batch.count]).toEqual([[], [], 0]);
});
