import { createConnection } from 'node:net';
import { setTimeout as wait } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { box, canvasOf, on, widget } from '../support/canvases';
import { serve } from '../support/serve';
import { namesFile, open, percentile, watchedPage } from './measuring';

const FRAME_MS = 1_000 / 60;
const canvas = canvasOf(
  [
    widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }], pageSeconds: 0 }, box(0, 200, 900, 880)),
    widget('find', 'search', {}, box(960, 200, 900, 880)),
    widget(
      'word',
      'text',
      { text: '${local_api}', fontSize: 90 },
      { interactions: [on('say', 'apply_exposed_variables')] },
    ),
  ],
  {},
  { width: 1920, height: 1080 },
);

/** Sends 1,000 a second for a minute, and counts those that the page hears in their turn. */
async function stream(page, send) {
  await page.evaluate('window.inTurn = 0');
  const began = performance.now();
  for (let sent = 0; sent < 60_000; await wait(2)) {
    for (const due = Math.min(60_000, performance.now() - began); sent < due; sent++) send(`n${sent}`);
  }
  await wait(1_000);
  const heard = await page.evaluate('inTurn');
  return { result: `${heard.toLocaleString('en')} of 60,000 in order`, target: 'all', met: heard === 60_000 };
}

export async function measure(browser) {
  const server = await serve(canvas, { files: { 'a.csv': namesFile(100_000) }, args: ['--tcp-port', '0'] });
  const page = await watchedPage(browser);
  await page.addInitScript(`
    window.WebSocket = class extends WebSocket {
      constructor(...given) {
        super(...given);
        this.addEventListener('message', ({ data }) => {
          window.arrived = performance.now();
          if (String(data).includes('"n' + window.inTurn + '"')) inTurn++;
        });
      }
    };`);
  await open(page, server);
  await wait(8_000);
  const tcp = createConnection({
    port: Number(/TCP +port (\d+)/.exec(server.output())[1]),
    host: '127.0.0.1',
    noDelay: true,
  }).resume();
  const socket = io(`${server.url}/device`, { transports: ['websocket'] });

  const delays = [];
  for (let run = 0; run < 200; run++) {
    const sent = performance.timeOrigin + performance.now();
    tcp.write(`say Hello ${run}\n`);
    await wait(80 + (run % 17));
    delays.push((await page.evaluate('performance.timeOrigin + drawn.find((time) => time > arrived)')) - sent);
  }

  const keystrokes = await page.evaluate(`(async () => {
    const box = document.querySelector('input');
    const times = [];
    for (const name of ['Marlin Corsa', 'Valwen Ro', 'Quinfen Hais', 'Torgra Zie', 'Alda Bejo']) {
      for (let length = 1; length <= name.length; length++) {
        box.value = name.slice(0, length);
        const began = performance.now();
        box.dispatchEvent(new Event('input'));
        times.push(performance.now() - began);
        await new Promise((done) => setTimeout(done, 100));
      }
    }
    return times;
  })()`);

  const delay = percentile(delays, 0.95);
  const keystroke = percentile(keystrokes, 0.95);
  const rows = [
    {
      what: 'from a TCP trigger to the end of its frame, 95th percentile',
      result: `${delay.toFixed(1)} ms`,
      target: '33.3 ms',
      met: delay <= 2 * FRAME_MS,
    },
    {
      what: 'a search keystroke over 100,000 names, 95th percentile',
      result: `${keystroke.toFixed(1)} ms`,
      target: '16.7 ms',
      met: keystroke <= FRAME_MS,
    },
    {
      what: '1,000 triggers a second for a minute, TCP',
      ...(await stream(page, (value) => tcp.write(`say ${value}\n`))),
    },
    { what: 'the same, socket.io', ...(await stream(page, (value) => socket.emit('trigger', { name: 'say', value }))) },
  ];
  tcp.destroy();
  socket.close();
  await server.stop();
  return rows;
}
