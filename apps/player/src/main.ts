import { createClock, LOCAL_API } from '#dfi';
import { localTime, mediaPath, questionPath, regionOf } from '#protocol';
import { Runtime } from '#runtime';
import { Stage } from '#stage';
import { showCard } from './card';
import { connect } from './connection';
import { Director } from './director';
import { reportHealth } from './health';
import { becomeKiosk } from './kiosk';
import { Keeper } from './offline/keeper';
import { followServer } from './offline/updates';
import { reloadWhenIdle, reloadWithoutContext } from './reloads';
import { ServerTime } from './server-time';
import { readSettings } from './settings';
import { Counter } from './tallies';
import { WallLink } from './wall-link';

const PATIENCE = 20_000;
const CLOCK_CHECK = 300_000;
// The screens of a wall must agree within a frame, and a page that is starting up is too busy to time a message well.
const WALL_CLOCK_CHECK = 3_000;
const IDENTIFY = 10_000;

const settings = readSettings(new URLSearchParams(location.search));
const host = document.querySelector('main') as HTMLElement;
const [time, keeper] = [new ServerTime(), new Keeper(settings.home)];
let stage: Stage | undefined;

const socket = connect(settings, async () => {
  host.hidden = director.kept !== undefined;
  await Promise.all([keeper.erase(), counter.erase()]);
  return host.hidden;
});

const runtime: Runtime = new Runtime({
  clock: createClock(time.now),
  async ask(widget, question) {
    const response = await fetch(questionPath(widget, question, director.show?.id), {
      signal: AbortSignal.timeout(PATIENCE),
    });
    if (!response.ok) throw new Error(`status ${response.status}`);
    return response.json();
  },
  observe({ from, output, variables = {} }) {
    if (from === LOCAL_API || link.echoing) return;
    if (runtime.isOfDonor(from, output)) counter.tapped(variables.source_name ?? '', variables.fullname ?? '');
    if (socket.connected) socket.emit('output', { widget: from, output, variables });
  },
  warn(widget, message) {
    console.warn(`${widget}: ${message}`);
    noteError(`${widget}: ${message}`);
    if (socket.connected) socket.emit('problem', widget, message);
  },
});

function dress(): void {
  const [canvas, tile] = [director.show?.canvas, director.kept?.plan.tile];
  link.active = tile !== undefined;
  stage?.crop(tile && canvas && regionOf(tile, canvas));
  stage?.refresh();
  if (!canvas) return;
  document.title = canvas.name;
  (document.querySelector('h1') as HTMLElement).textContent = canvas.name;
  document.documentElement.lang = canvas.locale;
}

function checkClock(): void {
  // If the server is away, the clock that it last gave is the best there is.
  if (socket.connected)
    time
      .measure(() => socket.timeout(PATIENCE).emitWithAck('time'))
      .then(
        () => director.look(),
        () => undefined,
      );
}

const director = new Director(runtime, dress);
const link = new WallLink(socket, time, runtime.visit, (touch) => stage?.touch(touch));
const counter = new Counter(settings.home, socket, () =>
  new Date(localTime(time.now(), director.kept?.plan.timeZone)).toISOString().slice(0, 10),
);
const noteError = reportHealth({
  socket,
  stage: () => stage,
  now: time.now,
  facts: () => ({ canvas: director.show?.canvas.name ?? '', offline: keeper.state }),
});

socket.on('show', (_show, now) => time.hint(now));
followServer({ socket, keeper, director, outdated: () => reloadWhenIdle(runtime.visit) });
socket.on('connect', () => {
  checkClock();
  setTimeout(() => counter.send(), 2_000);
});
// The counts hold names, which must not outstay a change of the list.
socket.on('data', () => counter.send());
socket.on('state', (answer) => answer(stage?.drawn ? runtime.state() : null));
socket.on('trace', (answer) => answer(runtime.engine.trace.steps));
socket.on('order', (order) => {
  if (order === 'reload') return location.reload();
  const { name = '', tile } = director.kept?.plan ?? {};
  showCard({
    title: 'This screen is',
    large: name,
    text: tile ? `${tile.wall}: column ${tile.column}, row ${tile.row}` : '',
  });
  setTimeout(() => showCard(undefined), IDENTIFY);
});
setInterval(checkClock, CLOCK_CHECK);
setInterval(() => link.active && checkClock(), WALL_CLOCK_CHECK);
becomeKiosk();
reloadWithoutContext(host, () => socket.connected || navigator.serviceWorker?.controller != null);

const mediaUrl = (src: string): string =>
  mediaPath(
    src,
    director.show && Object.hasOwn(director.show.media, src) ? director.show.media[src] : '',
    director.show?.id,
  );
Stage.create({
  host,
  runtime,
  renderer: settings.renderer,
  turn: settings.turn,
  mediaUrl,
  onTouch: (touch) => link.touch(touch),
}).then((created) => {
  stage = created;
  dress();
});
