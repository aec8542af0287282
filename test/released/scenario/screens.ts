import { socketClient } from '../clients';
import { chunksIn } from './canvases';
import { JPEG } from './inputs';

const HEALTH = {
  canvas: 'Hall',
  version: '0.1.0',
  framesASecond: 60,
  size: '800 × 600',
  timeZone: 'UTC',
  offline: 'ready',
  errors: [],
};
const tileAt = (column) => ({ wall: 'Foyer', columns: 2, rows: 1, column, row: 1 });

function aliasShow(context, { data, media }) {
  for (const version of Object.values(media)) context.transcript.alias('file version', version);
  return chunksIn(context, data);
}

export async function screens(context) {
  const { transcript, administrator, designer, manager, viewer, anyone, canvas, outside, keys } = context;
  const connectScreen = (who, auth) => socketClient(context, who, '/screen', { auth });
  await connectScreen('a nameless screen', {}).hears('connect_error');
  await socketClient(context, 'the main namespace', '/').hears('connect_error');

  const unpaired = connectScreen('an unpaired screen', { id: 'kiosk', group: 'west' });
  const [chunk] = aliasShow(context, (await unpaired.hears('show'))[0]);
  await unpaired.hears('plan');
  await unpaired.asks('time');
  await anyone(`GET /api/screen/data?widget=wall&question=${chunk}&show=`);
  await anyone('GET /api/screen/data?widget=wall&question=none&show=');
  await anyone('GET /api/screen/media?src=crest.svg&show=');
  await anyone('GET /api/screen/media?src=names.csv&show=');
  await anyone('GET /api/screen/media?src=crest.svg&show=none');
  await anyone('GET /api/screen/media?src=crest.svg', undefined, { headers: { 'x-forwarded-for': '192.0.2.1' } });

  const hours = { name: 'Hours', otherwise: canvas, slots: [{ canvas: 'dark', from: '22:00', until: '06:00' }] };
  const schedule = transcript.alias('schedule', (await designer('POST /screens/schedules', hours)).id);
  await designer('POST /screens/schedules', { ...hours, otherwise: 'none' });
  await designer('POST /screens/schedules', { ...hours, slots: [{ canvas: 'dark', from: '25:00' }] });

  const waiting = socketClient(context, 'a new screen', '/pairing');
  const code = transcript.alias('code', (await waiting.hears('code'))[0]);
  const settings = { name: 'Left', group: 'foyer', plays: schedule, timeZone: 'Europe/Paris', tile: tileAt(1) };
  await administrator('POST /screens', { ...settings, code: 'WRONG' });
  const id = transcript.alias('left', (await administrator('POST /screens', { ...settings, code })).id);
  const pass = transcript.alias('pass', (await waiting.hears('paired'))[0]);
  const screen = connectScreen('the left screen', { id: 'ignored', pass });
  const [own] = aliasShow(context, (await screen.hears('show'))[0]);
  await screen.hears('plan');
  await screen.asks('kit');
  await anyone(`GET /api/screen/data?widget=wall&question=${own}&show=${canvas}`, undefined, {
    headers: { 'x-forwarded-for': '192.0.2.1', cookie: `laurel-pass=${pass}` },
  });
  screen.socket.emit('health', HEALTH);
  screen.socket.emit('problem', 'crest', 'it cannot be drawn');
  await screen.flush();
  await viewer('GET /screens');

  const rightSettings = { name: 'Right', plays: canvas, tile: tileAt(2) };
  const rightId = transcript.alias(
    'right',
    (await administrator('POST /screens', { ...rightSettings, id: 'kiosk' })).id,
  );
  const right = connectScreen('the right screen', {
    pass: transcript.alias('pass', (await unpaired.hears('paired'))[0]),
  });
  unpaired.socket.close();
  await right.hears('plan');
  screen.socket.emit('gesture', { time: 5, finger: '1', kind: 'down', x: 10, y: 20 });
  await right.hears('gesture');
  screen.socket.emit('gesture', { aids: { highContrast: true, largeText: false } });
  await right.hears('gesture');
  await administrator(`PUT /screens/${rightId}`, { name: 'Far right', plays: canvas });
  await right.hears('plan');
  await administrator('PUT /screens/none', { name: 'None' });
  await administrator(`DELETE /screens/${rightId}`);
  await right.hears('disconnect');

  for (const order of ['identify', 'reload']) {
    await designer(`POST /screens/${id}/order`, { order });
    await screen.hears('order');
  }
  await designer('POST /screens/none/order', { order: 'reload' });
  screen.socket.on('screenshot', (answer) => answer(JPEG.toString('base64')));
  await viewer(`GET /screens/${id}/screenshot`);
  await viewer('GET /screens/none/screenshot');

  await manager('POST /donors/mark', { key: keys['Hal Dacre'], mark: { anonymous: true } });
  chunksIn(context, await screen.hears('data'));

  const rows = [
    ['2024-10-01', 'List 0', 'Inès Valcourt', 12, 2],
    ['2024-10-02', 'List 0', 'Inès Valcourt', 3, 0],
    ['2024-10-02', 'List 1', 'Hal Dacre', 7, 1],
  ];
  await screen.asks('tallies', { counter: 'one', number: 1, rows });
  await screen.asks('tallies', { counter: 'one', number: 1, rows });
  await viewer('GET /screens/showings?first=2024-10-01&last=2024-10-31');
  await viewer('GET /screens/showings/export?first=2024-10-01&last=2024-10-31');
  await viewer('GET /screens/showings');

  await administrator('GET /screens/alerts');
  await administrator('PUT /screens/alerts', { webhook: `${outside.url}/refuses` });
  await administrator('PUT /screens/alerts', { webhook: `${outside.url}/alerts`, afterSeconds: 600 });
  await administrator('GET /screens/alerts');
  Object.assign(context, { screen, screenId: id, schedule, pass, connectScreen });
}
