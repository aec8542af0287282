import { io, type Socket } from 'socket.io-client';
import { createClock, LOCAL_API } from '#dfi';
import { mediaPath, questionPath, SCREEN_NAMESPACE, type ScreenToServer, type ServerToScreen } from '#protocol';
import { Runtime } from '#runtime';
import { Stage } from '#stage';
import { becomeKiosk } from './kiosk';
import { ServerTime } from './server-time';
import { readSettings } from './settings';

const PATIENCE = 20_000;
const CLOCK_CHECK = 300_000;
const REFUSED_RETRY = 5_000;

const { hello, renderer, turn } = readSettings(new URLSearchParams(location.search));
const time = new ServerTime();
const socket: Socket<ServerToScreen, ScreenToServer> = io(SCREEN_NAMESPACE, {
  auth: hello,
  transports: ['websocket', 'polling'],
  tryAllTransports: true,
});
let mediaVersion = '';
let stage: Stage | undefined;

const runtime = new Runtime({
  clock: createClock(time.now),
  async ask(widget, question) {
    const response = await fetch(questionPath(widget, question), { signal: AbortSignal.timeout(PATIENCE) });
    if (!response.ok) throw new Error(`status ${response.status}`);
    return response.json();
  },
  observe({ from, output, variables = {} }) {
    if (from !== LOCAL_API && socket.connected) socket.emit('output', { widget: from, output, variables });
  },
  warn(widget, message) {
    console.warn(`${widget}: ${message}`);
    if (socket.connected) socket.emit('problem', widget, message);
  },
});

function checkClock(): void {
  // If the server is away, the clock that it last gave is the best there is.
  if (socket.connected) time.measure(() => socket.timeout(PATIENCE).emitWithAck('time')).catch(() => undefined);
}

socket.on('show', (show, now) => {
  time.hint(now);
  mediaVersion = show.mediaVersion;
  document.title = show.canvas.name;
  (document.querySelector('h1') as HTMLElement).textContent = show.canvas.name;
  document.documentElement.lang = show.canvas.locale;
  runtime.load(show);
  stage?.refresh();
  checkClock();
});
socket.on('data', (widget, data) => runtime.receive(widget, data));
socket.on('trigger', (trigger) => runtime.trigger(trigger));
socket.on('media', (version) => {
  mediaVersion = version;
  stage?.refresh();
});
socket.on('state', (answer) => answer(stage?.drawn ? runtime.state() : null));
socket.on('trace', (answer) => answer(runtime.engine.trace.steps));
// socket.io gives up after a refusal, and nobody stands beside a wall to reload it.
for (const event of ['connect_error', 'disconnect'] as const) {
  socket.on(event, () => socket.active || setTimeout(() => socket.connect(), REFUSED_RETRY));
}
setInterval(checkClock, CLOCK_CHECK);

becomeKiosk();
const host = document.querySelector('main') as HTMLElement;
Stage.create({ host, runtime, renderer, turn, mediaUrl: (src) => mediaPath(src, mediaVersion) }).then((created) => {
  stage = created;
});
