import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { setOf, socketClient } from '../clients';

const TAP = { widget: 'wall', output: 'onDonorClick', variables: { fullname: 'Inès Valcourt' } };
const STATE = { canvas: 'Hall', page: 'main', widgets: { title: { text: 'Hello' } } };

async function overHttp({ anyone, screen }) {
  const path = '/api/device';
  for (const [route, body] of [
    [`POST ${path}/trigger`, { name: 'greet', value: 7, screen: 'foyer', variables: { room: true } }],
    [`POST ${path}/trigger`, new URLSearchParams('name=GREET&value=Hi&variables[room]=Hall')],
    [`GET ${path}/trigger/greet?value=Hello&screen=Left`],
    [`GET ${path}/trigger?name=gret`],
  ]) {
    await anyone(route, body);
    await screen.hears('trigger');
  }
  await anyone(`POST ${path}/trigger`, { name: 'greet', screen: 'nobody' });
  await anyone(`POST ${path}/trigger`, {});
  await anyone(`POST ${path}/trigger`, Buffer.from('{ broken'));
  await anyone(`POST ${path}/trigger`, { name: 'greet', value: 'x'.repeat(70_000) });
  await anyone(`GET ${path}/trigger/greet`, undefined, { headers: { 'sec-purpose': 'prefetch' } });
  await anyone(`GET ${path}/trigger/greet`, undefined, { headers: { origin: 'https://elsewhere.example' } });
  await anyone(`GET ${path}/triggers`, undefined, { headers: { 'x-forwarded-for': '192.0.2.1' } });
  await anyone(`GET ${path}/triggers`);
  await anyone(`GET ${path}/openapi.json`, undefined, {
    keep: ({ openapi, paths }) => ({
      openapi: openapi.split('.')[0],
      routes: setOf(
        Object.entries(paths).flatMap(([at, methods]) => Object.keys(methods).map((one) => `${one} ${at}`)),
      ),
    }),
  });

  screen.socket.on('state', (answer) => answer(STATE));
  screen.socket.on('trace', (answer) => answer([{ from: 'local_api', output: 'greet' }]));
  await anyone(`GET ${path}/state`);
  await anyone(`GET ${path}/state?screen=nobody`);
  await anyone(`GET ${path}/trace?screen=foyer`);
  await anyone(`GET ${path}/none`);
}

async function overSocket(context) {
  const { screen, key } = context;
  const open = (who, auth) =>
    socketClient(context, who, '/device', { auth, extraHeaders: { 'x-forwarded-for': '192.0.2.1' } });
  await open('a controller without a key', {}).hears('connect_error');
  const controller = open('a controller', { key });
  await controller.asks('trigger', { name: 'greet', value: 'By socket' });
  await screen.hears('trigger');
  await controller.asks('trigger', { value: 'No name' });
  await controller.asks('subscribe', { widget: 'none' });
  await controller.asks('subscribe', { widget: 'wall', output: 'onDonorClick' });
  screen.socket.emit('output', TAP);
  await controller.hears('output');
  await controller.asks('unsubscribe');
  controller.socket.close();
}

async function overTcp({ transcript, server, screen }) {
  const socket = connect(Number(/TCP +port (\d+)/.exec(server.output())[1]), '127.0.0.1');
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  for (const line of ['@screen=Left greet By TCP', '@status', '@none', '@subscribe wall']) {
    socket.write(`${line}\r\n`);
    transcript.note(`TCP: ${line}`, (await lines.next()).value.replace(/^ERR .+/, 'ERR <text>'));
  }
  await screen.hears('trigger');
  screen.socket.emit('output', TAP);
  transcript.note('TCP hears', (await lines.next()).value);
  socket.destroy();
}

export async function deviceApi(context) {
  await overHttp(context);
  await overSocket(context);
  await overTcp(context);
  const late = context.connectScreen('a late screen', { id: 'late' });
  context.transcript.note('a late screen gets the last values', (await late.next('show'))[0].lastValues);
  late.socket.close();
}

export async function pages({ anyone }) {
  await anyone('GET /healthz');
  await anyone('GET /', undefined, { mentions: ['/player', '/editor', 'crest: it cannot be drawn'] });
  await anyone('GET /', undefined, { headers: { 'x-forwarded-for': '192.0.2.1' } });
  for (const path of ['/player', '/player-worker.js', '/editor', '/editor/donors', '/apps/bridge.js', '/none'])
    await anyone(`GET ${path}`);
  await anyone('GET /player-files.json', undefined, {
    keep: ({ script, files, easternFonts }) => ({
      script,
      files: typeof files[0],
      easternFonts: typeof easternFonts[0],
    }),
  });
}
