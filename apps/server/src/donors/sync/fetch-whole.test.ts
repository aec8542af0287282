import { expect, test } from 'vitest';
import { outside } from '../../../../../test/support/running';
import { fetchWhole } from './fetch-whole';

/** A service that drops its first connections. */
function dropping(count) {
  let left = count;
  return outside((request, response) => (left-- > 0 ? request.socket.destroy() : response.end('rows')));
}

test('a read is repeated when its connection drops, but not for ever', async () => {
  expect(String((await fetchWhole((await dropping(2)).url, {})).body)).toBe('rows');
  await expect(fetchWhole((await dropping(3)).url, {})).rejects.toThrow('broke off');
});

test('a request that may have changed something is not repeated', async () => {
  await expect(fetchWhole((await dropping(1)).url, { method: 'POST', body: 'token' })).rejects.toThrow('broke off');
});
