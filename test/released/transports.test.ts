// What version 0.1.0 did over UDP, OSC and MQTT, under /apps and with a repeated parameter, which its recorded answers leave out.
// With LAUREL_RELEASED set to a built copy of that version, the same tests run against it.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Aedes } from 'aedes';
import { connectAsync } from 'mqtt';
import { toBuffer } from 'osc-min';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { canvasOf, on, widget } from '../support/canvases';
import { screenOf } from '../support/running';
import { serveQuickly } from '../support/serve';

const command = process.env.LAUREL_RELEASED && join(process.env.LAUREL_RELEASED, 'dist/server/laurel.js');
const listening = ['say', 'hall/light', '@blank'].map((name) => on(name, 'apply_exposed_variables'));
const canvas = canvasOf([
  widget('word', 'text', {}, { interactions: listening }),
  widget('map', 'app', { src: 'map/index.html?floor=2' }),
]);
const files = { 'map/index.html': '<!doctype html><p>Map</p>', 'map/look.css': 'p { color: red }' };

let broker = null;
let door = null;
let server = null;
beforeAll(async () => {
  broker = await Aedes.createBroker();
  door = createServer(broker.handle);
  await once(door.listen(0, '127.0.0.1'), 'listening');
  const args = ['--udp-port', '0', '--osc-port', '0', '--mqtt', `mqtt://127.0.0.1:${door.address().port}`];
  server = await serveQuickly(canvas, { command, files, args });
});
afterAll(async () => {
  await server.release();
  broker.close();
  door.close();
});

/** Sends datagrams, and expects these triggers and no answer. */
async function expectTriggers(transport, datagrams, triggers) {
  const screen = await screenOf(server, { id: 'left' });
  const port = Number(new RegExp(`${transport} +port (\\d+)`).exec(server.output())[1]);
  const answers = [];
  const socket = createSocket('udp4').on('message', (bytes) => answers.push(bytes));
  onTestFinished(() => socket.close());
  for (const bytes of datagrams) socket.send(bytes, port, '127.0.0.1');
  await expect.poll(() => screen.all('trigger').map(({ name, value }) => [name, value])).toEqual(triggers);
  expect(answers).toEqual([]);
}

test('UDP', () =>
  expectTriggers(
    'UDP',
    [
      'say  two spaces ',
      'SAY a\rsay b\0say\n',
      '@screen=right\nsay not here\n@screen=left say here',
      '@key=any say keyed',
      Buffer.from('say Zoë', 'latin1'),
      '@blank a trigger',
      'unheard 1',
    ],
    [
      ['say', ' two spaces '],
      ['SAY', 'a'],
      ['say', 'b'],
      ['say', undefined],
      ['say', 'here'],
      ['say', 'keyed'],
      ['say', 'Zoë'],
      ['@blank', 'a trigger'],
      ['unheard', '1'],
    ],
  ));

test('OSC', () =>
  expectTriggers(
    'OSC',
    [
      { address: '/laurel/say', args: [0.1, 'more'] },
      { address: '/other/say', args: ['not ours'] },
      { address: '/laurel/@screen=right/say', args: ['not here'] },
      { address: '/LAUREL/@key=any/@screen=left/s%61y', args: [{ type: 'integer', value: 3 }] },
      { address: '/laurel/hall/light', args: [true] },
      { timetag: new Date(2999, 0), elements: [{ address: '/laurel/@blank', args: [] }] },
    ].map((packet) => toBuffer(packet)),
    [
      ['say', '0.1'],
      ['say', '3'],
      ['hall/light', 'true'],
      ['@blank', undefined],
    ],
  ));

test('MQTT', async () => {
  const screen = await screenOf(server, { id: 'broker' });
  const controller = await connectAsync(`mqtt://127.0.0.1:${door.address().port}`);
  onTestFinished(() => controller.end(true));
  const heard = [];
  const under = (wanted) => () => heard.flatMap(([topic, payload]) => (topic === `laurel/${wanted}` ? payload : []));
  controller.on('message', (topic, payload) => heard.push([topic, String(payload)]));
  await controller.subscribeAsync('laurel/#');
  await expect.poll(under('status')).toEqual(['online']);

  const aimed = { name: 'say', value: 2, screen: 'broker', variables: { room: 'Hall' } };
  for (const [topic, payload] of [
    ['/say', '{"just":"text"}'],
    ['/hall/light', ''],
    ['', JSON.stringify(aimed)],
    ['', '{'],
    ['', '{}'],
    ['/sy', 'x'],
  ])
    controller.publish(`laurel/trigger${topic}`, payload);
  const delivered = expect.any(Number);
  const text = expect.any(String);
  await expect
    .poll(() => under('answer')().map(JSON.parse))
    .toEqual([
      { delivered },
      { delivered },
      { delivered: 1 },
      { error: text },
      { error: text },
      { delivered, warning: text },
    ]);
  await expect
    .poll(() => screen.all('trigger'))
    .toMatchObject([
      { name: 'say', value: '{"just":"text"}' },
      { name: 'hall/light' },
      { ...aimed, value: '2' },
      { name: 'sy' },
    ]);

  const tap = { widget: 'a/b', output: 'onClick', variables: { fullname: 'Zoë Ames' } };
  screen.emit('output', tap);
  await expect.poll(() => under('output/a%2Fb/onClick')().map(JSON.parse)).toEqual([{ ...tap, screen: 'broker' }]);
});

test('/apps', async () => {
  const question = new URLSearchParams({ widget: 'map', question: 'map/index.html?floor=2' });
  const address = await (await fetch(`${server.url}/api/screen/data?${question}`)).json();
  expect(address).toMatch(/^\/apps\/[\w-]{22}\/index\.html\?floor=2$/);
  const get = (path) => fetch(new URL(path, server.url + address));

  const page = await get('');
  expect(await page.text()).toBe('<!doctype html><script src="/apps/bridge.js"></script><p>Map</p>');
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': 'sandbox allow-scripts allow-forms',
    'cross-origin-resource-policy': 'cross-origin',
    'access-control-allow-origin': '*',
  });
  expect(await (await get('look.css')).text()).toBe(files['map/look.css']);
  const missing = await get('none.json');
  expect([missing.status, await missing.json()]).toEqual([404, { error: expect.any(String) }]);

  const posted = [];
  const window = {};
  const script = await (await get('/apps/bridge.js')).text();
  const parent = { postMessage: (message) => posted.push(message) };
  new Function('window', 'parent', 'addEventListener', script)(window, parent, () => {});
  window.laurel.trigger('say', 'Hi');
  expect(window.laurel).toMatchObject({ variables: {}, onVariables: expect.any(Function) });
  expect(posted).toEqual([{ laurel: 'ready' }, { laurel: 'trigger', name: 'say', value: 'Hi' }]);
});

test('a parameter that is given twice is no error', async () => {
  const answer = await fetch(`${server.url}/api/editor/donors/export?filter=all&filter=all`);
  expect(answer.status).toBe(200);
});
