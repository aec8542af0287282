import { expect, test } from 'vitest';
import { canvasOf, on, widget } from '../../../../test/support/canvases';
import { laurel } from '../../../../test/support/command';
import { connect, screenOf, start } from '../../../../test/support/running';

const interactions = ['a', 'b'].map((name) => on(name, 'apply_exposed_variables'));
const canvas = canvasOf([widget('word', 'text', { text: '${local_api}' }, { interactions })]);

test('JSON, a form, a GET, socket.io and laurel send all deliver text', async () => {
  const server = await start(canvas);
  const screen = await screenOf(server);
  const address = `${server.url}/api/device/trigger`;
  const answers = [
    await server.trigger('a', 42.5),
    await (await fetch(address, { method: 'POST', body: new URLSearchParams({ name: 'a', value: 'é &' }) })).json(),
    await (await fetch(`${address}/A?value=Hi`)).json(),
    await (await connect(`${server.url}/device`)).emitWithAck('trigger', { name: 'a', value: false }),
    JSON.parse((await laurel(['send', 'a', 'World', '--url', server.url])).stdout),
  ];
  expect(answers).toEqual(Array(5).fill({ delivered: 1 }));
  await expect
    .poll(() => screen.all('trigger').map(({ value }) => value))
    .toEqual(['42.5', 'é &', 'Hi', 'false', 'World']);
});

test('a bad trigger gets a 4xx with its reason', async () => {
  const { url } = await start(canvas);
  for (const [body, status, reason] of [
    ['{"name":', 400, 'not valid JSON'],
    ['{}', 400, '"name" is missing'],
    ['[]', 400, 'must be an object'],
    ['{"name":"a","value":{}}', 400, '"value" must be a string, a number or a boolean'],
    [JSON.stringify({ name: 'a', value: 'x'.repeat(70_000) }), 413, '64 KB'],
  ]) {
    const response = await fetch(`${url}/api/device/trigger`, { method: 'POST', body });
    expect([response.status, (await response.json()).error]).toEqual([status, expect.stringContaining(reason)]);
  }
});

test('a late screen gets the last values that were aimed at it, in their order', async () => {
  const server = await start(canvas);
  await server.trigger('a', 'old');
  await server.trigger('b', 'lobby', { screen: 'Lobby' });
  await server.trigger('b', 'cafe', { screen: 'cafe' });
  await server.trigger('A', 'new');
  const [show] = (await screenOf(server, { id: 'left', group: 'lobby' })).all('show');
  expect(show.lastValues.map(({ value }) => value)).toEqual(['lobby', 'new']);
  expect(await server.trigger('a', 'x', { screen: 'cafe' })).toMatchObject({ delivered: 0 });
});
