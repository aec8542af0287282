import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FakeClock } from '#dfi';
import { parseAllowList } from '../auth/allow-list';
import { ApiKeyAuth } from '../auth/api-key-auth';
import { LineReader, parseLine, TOO_LONG } from './lines';
import { RateLimit } from './rate-limit';

test('lines are the same wherever the packets end', () => {
  const stream = Buffer.concat([
    Buffer.from('fffb18fffa1800414243fff0', 'hex'),
    Buffer.from('a Zoë\r\0b\n\r\n'),
    Buffer.from('c Zoë \xff\xff L\xff!\0d\xff\xf1 last', 'latin1'),
  ]);
  fc.assert(
    fc.property(fc.array(fc.nat(stream.length)), (cuts) => {
      const reader = new LineReader();
      const ends = [0, ...cuts.sort((a, b) => a - b), stream.length];
      const lines = ends.slice(1).flatMap((end, at) => reader.read(stream.subarray(ends[at], end)));
      expect([...lines, ...reader.end()]).toEqual(['a Zoë', 'b', 'c Zoë ÿ Lÿ!', 'd last']);
    }),
    { seed: 3 },
  );
});

test('an endless line is refused once, and the next is read', () => {
  expect(new LineReader().read(Buffer.from(`${'x'.repeat(200_000)}\nb\n`))).toEqual([TOO_LONG, 'b']);
});

test.each([
  ['go', { options: {}, name: 'go', value: undefined }],
  ['type  ', { options: {}, name: 'type', value: ' ' }],
  ['@KEY=k @screen=left say @key=x y ', { options: { key: 'k', screen: 'left' }, name: 'say', value: '@key=x y ' }],
])('%j is parsed', (text, line) => expect(parseLine(text)).toEqual(line));

test('a flood is refused for that client alone, until the next second', () => {
  const clock = new FakeClock();
  const limit = new RateLimit(clock);
  for (let sent = 0; sent < 5_000; sent++) limit.count('flood');
  expect(() => limit.count('flood')).toThrow('5,000 messages a second');
  expect(() => limit.count('calm')).not.toThrow();
  clock.advance(1_000);
  expect(() => limit.count('flood')).not.toThrow();
});

test('on a network a controller needs the key or an allowed address, which lets in no screen', () => {
  const keyAuth = new ApiKeyAuth('0.0.0.0', 'sesame', '192.0.2.7, 198.51.100.0/24');
  expect(() => keyAuth.authenticate('192.0.2.8', undefined)).toThrow('a key is needed');
  expect(() => keyAuth.authenticate('192.0.2.8', 'sesame')).not.toThrow();
  expect(() => keyAuth.authenticate('::ffff:198.51.100.9', undefined)).not.toThrow();

  const from = (headers = {}) => ({
    headers: { host: '192.0.2.1', ...headers },
    socket: { remoteAddress: '192.0.2.7' },
  });
  expect(keyAuth.authError(from(), 'controller')).toBeUndefined();
  expect(keyAuth.authError(from(), 'screen')?.status).toBe(401);
  expect(keyAuth.authError(from({ via: 'proxy' }), 'controller')?.status).toBe(401);
  expect(() => parseAllowList('192.0.2')).toThrow('"192.0.2" is neither an address');
});
