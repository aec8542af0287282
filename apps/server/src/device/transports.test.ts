import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { Aedes } from 'aedes';
import { connectAsync } from 'mqtt';
import { toBuffer } from 'osc-min';
import { expect, onTestFinished, test } from 'vitest';
import { canvasOf, on, widget } from '../../../../test/support/canvases';
import { connect, screenOf, start } from '../../../../test/support/running';

const canvas = canvasOf([
  widget('word', 'text', {}, { interactions: [on('say', 'apply_exposed_variables', { transition: 5 })] }),
]);
const tap = { widget: 'word', output: 'onClick', variables: { fullname: 'Zoë\nAmes' } };
const soon = (read) => expect.poll(read, { timeout: 10_000 });

async function wallWith(...args) {
  const server = await start(canvas, { args });
  const screen = await screenOf(server);
  const port = Number(/(?:TCP|UDP|OSC) +port (\d+)/.exec(server.output())?.[1]);
  return { server, screen, port, values: () => screen.all('trigger').map(({ value }) => value) };
}

async function dial(port) {
  const socket = createConnection(port, '127.0.0.1').on('error', () => {});
  let text = '';
  socket.setEncoding('utf8').on('data', (more) => {
    text += more;
  });
  onTestFinished(() => socket.destroy());
  await once(socket, 'connect');
  return Object.assign(socket, { lines: () => text.split('\r\n').slice(0, -1) });
}

function sender(port) {
  const socket = createSocket('udp4');
  onTestFinished(() => socket.close());
  const answers = [];
  socket.on('message', (bytes) => answers.push(String(bytes)));
  return Object.assign((bytes) => socket.send(bytes, port, '127.0.0.1'), { answers });
}

test('TCP answers each line, and runs what is left when the controller hangs up', async () => {
  const { port, values } = await wallWith('--tcp-port', '0');
  const controller = await dial(port);
  controller.write('say Hi there\rSAY Wo');
  controller.write(`rld\nsy\n@status\n@screen=other say No\n@what\n${'x'.repeat(70_000)}\n`);
  controller.end(Buffer.from('say Zoë', 'latin1'));
  await soon(controller.lines).toEqual([
    'OK 1',
    'OK 1',
    'OK 1 nothing listens for "sy". Did you mean say?',
    'OK 1',
    'OK 0',
    expect.stringMatching(/^ERR no such command/),
    'ERR the line is past the limit of 64 KB',
    'OK 1',
  ]);
  await soon(values).toEqual(['Hi there', 'World', undefined, 'Zoë']);
});

test('a screen whose name has a space can be aimed at, and a command that lacks its @ is explained', async () => {
  const server = await start(canvas, { args: ['--tcp-port', '0', '--osc-port', '0'] });
  const [tcp, osc] = [...server.output().matchAll(/port (\d+)/g)].map(([, port]) => Number(port));
  const screen = await screenOf(server, { id: 'Lobby left' });
  const controller = await dial(tcp);
  controller.write('@screen="lobby left" say "Hi"\n@screen="Lobby right" say No\n@screen=none blank\n');
  await soon(controller.lines).toEqual(['OK 1', 'OK 0', expect.stringContaining('For the command, send @blank')]);
  sender(osc)(toBuffer({ address: '/laurel/@screen=Lobby%20left/say', args: ['By OSC'] }));
  await soon(() => screen.all('trigger').map(({ value }) => value)).toEqual(['"Hi"', 'By OSC']);
});

test("TCP runs nothing from a browser's request", async () => {
  const { server, port, values } = await wallWith('--tcp-port', '0');
  const page = await dial(port);
  page.write('POST / HTTP/1.1\r\nHost: localhost\r\n\r\nsay Gotcha\r\n');
  await once(page, 'end');
  await server.trigger('say', 'Hi');
  await soon(values).toEqual(['Hi']);
});

test('outputs go back to those who subscribed, over TCP and socket.io', async () => {
  const { server, screen, port } = await wallWith('--tcp-port', '0');
  const controller = await dial(port);
  const socket = await connect(`${server.url}/device`);
  controller.write('@subscribe word onClick\n@subscribe word onClick\n@subscribe wrd\n');
  await soon(controller.lines).toEqual(['OK', 'OK', 'ERR there is no widget "wrd". Did you mean word?']);
  for (const wish of [{}, { widget: 'word' }])
    expect(await socket.emitWithAck('subscribe', wish)).toEqual({ subscribed: true });

  screen.emit('output', { ...tap, output: 'onMouseUp' });
  screen.emit('output', tap);
  await soon(() => controller.lines().slice(3)).toEqual(['EVENT word onClick one {"fullname":"Zoë\\nAmes"}']);
  await soon(() => socket.all('output')).toEqual([
    { ...tap, screen: 'one', output: 'onMouseUp' },
    { ...tap, screen: 'one' },
  ]);
});

test('UDP takes a line with or without its ending', async () => {
  const { port, values } = await wallWith('--udp-port', '0');
  const send = sender(port);
  for (const text of ['say Hi', 'say a\r\nsay b\r\n']) send(text);
  await soon(values).toEqual(['Hi', 'a', 'b']);
});

test('OSC takes the first argument, a float by its shortest decimal, and bundles', async () => {
  const { server, port, values } = await wallWith('--osc-port', '0');
  const send = sender(port);
  const message = (...args) => ({ address: '/laurel/say', args });
  send('say not OSC');
  send(toBuffer({ ...message('No'), address: '/laurel/@screen=other/say' }));
  for (const args of [[0.1, 'more'], [1], [{ type: 'integer', value: 3 }], [true], []])
    send(toBuffer(message(...args)));
  send(toBuffer({ timetag: new Date(), elements: [message('Zoë'), message(42.3)] }));
  await soon(values).toEqual(['0.1', '1', '3', 'true', undefined, 'Zoë', '42.3']);
  await soon(server.output).toContain('the packet is not OSC');
});

test('commands come by TCP, UDP, OSC and socket.io, and a line controller can ask what is playing', async () => {
  const listener = widget('word', 'text', {}, { interactions: [on('@release', 'apply_exposed_variables')] });
  const server = await start(canvasOf([listener]), { args: ['--tcp-port', '0', '--udp-port', '0', '--osc-port', '0'] });
  const [tcp, udp, osc] = ['TCP', 'UDP', 'OSC'].map((name) =>
    Number(new RegExp(`${name} +port (\\d+)`).exec(server.output())[1]),
  );
  const screen = await screenOf(server);
  const overrides = () => screen.all('overrides').at(-1);
  screen.on('state', (answer) => answer({ canvas: 'The "Hall"', page: 'main', widgets: {}, ...overrides() }));
  const controller = await dial(tcp);
  controller.end('@takeover Leave by the east door\r@play Tst\r@Playing\r@screen=none @playing\r@playin\r@page main');
  const playing = 'OK 1 screen="one" canvas="The \\"Hall\\"" page="main" blank=0 takeover=1 volume=100';
  await soon(controller.lines).toEqual([
    'OK 1',
    'ERR there is no canvas "Tst". Did you mean Test?',
    playing,
    'OK 0',
    'ERR no such command as "playin". Did you mean playing?',
    'OK 1',
  ]);

  const sendUdp = sender(udp);
  sendUdp('@playing');
  await soon(() => sendUdp.answers).toEqual([`${playing}\r\n`]);
  // As released, a name that the canvas listens for is a trigger, whatever it begins with.
  sendUdp('@blank\n@release Hi\n@volume loud');
  sender(osc)(toBuffer({ address: '/laurel/@volume', args: [30.2] }));
  await soon(overrides).toEqual({ blank: true, takeover: 'Leave by the east door', volume: 30 });
  await soon(() => screen.all('trigger')).toMatchObject([{ name: '@release', value: 'Hi' }]);
  await soon(server.output).toContain('volume takes a number');
  expect(sendUdp.answers).toHaveLength(1);

  const socket = await connect(`${server.url}/device`);
  expect(await socket.emitWithAck('command', { command: 'release' })).toEqual({ delivered: 1 });
  expect((await socket.emitWithAck('command', { command: 'page', value: 'man' })).error).toContain(
    'Did you mean main?',
  );
  await soon(() => overrides().takeover).toBeNull();
});

test('MQTT takes triggers and commands but no retained one, and publishes outputs and its status', async () => {
  const broker = await Aedes.createBroker();
  const door = createServer(broker.handle);
  await once(door.listen(0, '127.0.0.1'), 'listening');
  const address = `mqtt://127.0.0.1:${door.address().port}`;
  const controller = await connectAsync(address);
  onTestFinished(() => {
    controller.end(true);
    broker.close();
    door.close();
  });
  const heard = {};
  controller.on('message', (topic, payload) => Object.assign(heard, { [topic]: String(payload) }));
  await controller.subscribeAsync('hall/#');
  await controller.publishAsync('hall/trigger/say', 'Stale', { retain: true, qos: 1 });

  const { server, screen, values } = await wallWith('--mqtt', address, '--mqtt-topic', 'hall');
  await soon(() => heard['hall/status']).toBe('online');
  expect((await screenOf(server, { id: 'late' })).all('show')[0].lastValues).toEqual([]);
  controller.publish('hall/trigger/say', 'Hi');
  controller.publish('hall/trigger', '{"name":"say","value":2}');
  await soon(values).toEqual(['Hi', '2']);
  controller.publish('hall/trigger', '{');
  await soon(() => heard['hall/answer']).toContain('not valid JSON');
  screen.emit('output', tap);
  await soon(() => JSON.parse(heard['hall/output/word/onClick'])).toEqual({ ...tap, screen: 'one' });
  controller.publish('hall/command/takeover', 'Leave now');
  controller.publish('hall/command', '{"command":"volume","value":5}');
  controller.publish('hall/command/blanc', '');
  await soon(() => screen.all('overrides').at(-1)).toEqual({ blank: false, takeover: 'Leave now', volume: 5 });
  await soon(() => heard['hall/answer']).toContain('Did you mean blank?');
  await server.stop();
  await soon(() => heard['hall/status']).toBe('offline');
});

test('the triggers and the API describe themselves', async () => {
  const { url } = await start(canvas);
  const get = async (path) => (await fetch(`${url}/api/device/${path}`)).json();
  const does = [{ widget: 'word', input: 'apply_exposed_variables', description: expect.any(String), transition: 5 }];
  expect(await get('triggers')).toEqual({ triggers: [{ name: 'say', does }] });
  expect(await get('')).toMatchObject({ triggers: ['say'], openapi: '/api/device/openapi.json' });
  const { paths } = await get('openapi.json');
  expect(paths['/api/device/trigger'].post.requestBody.content['application/json'].schema.required).toEqual(['name']);
  for (const path of Object.keys(paths).filter((one) => paths[one].get && !one.includes('{command}')))
    expect((await fetch(url + path)).status).toBe(200);
});

test('last values outlast a restart', async () => {
  const server = await start(canvas);
  for (const value of ['old', 'new']) await server.trigger('say', value);
  await server.stop();
  await server.resume();
  expect((await screenOf(server)).all('show')[0].lastValues).toMatchObject([{ name: 'say', value: 'new' }]);
});
