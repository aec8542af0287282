import { readdirSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { canvasOf, solidSvg } from '../../../../test/support/canvases';
import { editorOf } from '../../../../test/support/editor-api';
import { start } from '../../../../test/support/running';

test('a file is stored once by its content, an SVG runs no script, and a donor file is never served', async () => {
  const server = await start(canvasOf([]));
  const editor = editorOf(server);
  const first = await editor.upload('a.svg', solidSvg('red'));
  const second = await editor.upload('b.svg', solidSvg('red'));
  expect(second.body).toEqual({ file: first.body.file, width: 100, height: 100 });
  expect(readdirSync(`${server.data}/media`)).toHaveLength(1);

  const get = ({ body }) => fetch(`${server.url}/api/editor/media/${body.file}`);
  expect((await get(first)).headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/);
  expect((await get(await editor.upload('a.csv', 'Name\nInes Valcourt'))).status).toBe(404);
});

test('a wrong, corrupt or oversized file is refused by name', async () => {
  const editor = editorOf(await start(canvasOf([])));
  const png = await sharp(Buffer.from(solidSvg('red')))
    .png()
    .toBuffer();
  for (const [name, bytes, reason] of [
    ['a.exe', 'MZ', 'is not a picture, video'],
    ['a.png', png.subarray(0, -40), 'it is damaged'],
    ['a.mp4', 'words and more words', 'not an MP4'],
    ['a.woff2', 'words and more words', 'not a WOFF'],
    ['a.csv', '%PDF-1.7', 'is a PDF'],
    ['a.jpg', Buffer.alloc(50_000_001), 'past the limit of 50 MB'],
  ]) {
    expect((await editor.upload(name, bytes)).body.error).toMatch(new RegExp(`^"${name}".*${reason}`));
  }
});
