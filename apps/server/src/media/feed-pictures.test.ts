import sharp from 'sharp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { flat } from '../../../../test/support/media';
import { outside } from '../../../../test/support/running';
import { DecoderStopped, webDecoder } from './decoder-process';
import { FeedPictures } from './feed-pictures';

test("a feed's picture is made small in the decoder process, and is asked for again if that stops", async () => {
  const files = {
    '/large': await flat(1_920, 480, 'red').png().toBuffer(),
    '/icon': await flat(16, 16, 'red').png().toBuffer(),
    '/text': 'no picture',
  };
  const { url } = await outside((request, response) => response.end(files[request.url]));
  const run = vi.spyOn(webDecoder, 'run').mockRejectedValueOnce(new DecoderStopped());
  onTestFinished(() => run.mockRestore());
  const pictures = new FeedPictures();
  const get = (path) => pictures.get(`${url}/feed`, path);

  expect(await get('/large')).toBeUndefined();
  const small = sharp(Buffer.from((await get('/large')).replace('data:image/webp;base64,', ''), 'base64'));
  expect(await small.metadata()).toMatchObject({ format: 'webp', width: 960, height: 240 });
  expect([await get('/icon'), await get('/text'), await get('/text')]).toEqual([undefined, undefined, undefined]);
  expect(run).toHaveBeenCalledTimes(4);
});
