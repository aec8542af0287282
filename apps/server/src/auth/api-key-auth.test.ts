import { get } from 'node:http';
import { expect, test } from 'vitest';
import { canvasOf } from '../../../../test/support/canvases';
import { connect, start } from '../../../../test/support/running';
import { ApiKeyAuth } from './api-key-auth';

const statusOf = (address, headers = {}) =>
  new Promise((resolve) => get(address, { headers }, (response) => resolve(response.resume().statusCode)));

test('on loopback no key is needed, unless the request is from another site or through a proxy', async () => {
  const { url } = await start(canvasOf([]), { args: ['--key', 'sesame'] });
  const address = `${url}/api/device/trigger/go`;
  const proxied = { 'x-forwarded-for': '192.0.2.1' };
  expect(await statusOf(address)).toBe(200);
  expect(await statusOf(address, { origin: 'http://other.example' })).toBe(403);
  expect(await statusOf(address, { 'sec-fetch-site': 'cross-site' })).toBe(403);
  expect(await statusOf(address, { host: 'rebound.example' })).toBe(401);
  expect(await statusOf(address, proxied)).toBe(401);
  expect(await statusOf(`${url}/player`, proxied)).toBe(401);
  expect(await statusOf(address, { ...proxied, authorization: 'Bearer sesame' })).toBe(200);
  expect(await statusOf(`${address}?key=sesame`, proxied)).toBe(200);

  await expect(connect(`${url}/device`, { extraHeaders: { origin: 'http://other.example' } })).rejects.toThrow();
  await expect(connect(`${url}/screen`, { extraHeaders: proxied, auth: { id: 'a' } })).rejects.toThrow(
    'a key is needed',
  );
  expect((await connect(`${url}/device`, { extraHeaders: proxied, auth: { key: 'sesame' } })).connected).toBe(true);
});

test('a server on a network asks everyone for the key', () => {
  const keyAuth = new ApiKeyAuth('0.0.0.0', 'sesame');
  const from = (headers) => ({ headers: { host: 'localhost', ...headers }, socket: { remoteAddress: '127.0.0.1' } });
  expect(keyAuth.authError(from({}), 'screen').message).toContain('a key is needed');
  expect(keyAuth.authError(from({ authorization: 'Bearer open' }), 'controller').message).toContain('the key is wrong');
  expect(keyAuth.authError(from({ authorization: 'Bearer sesame' }), 'controller')).toBeUndefined();
});
