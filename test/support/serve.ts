import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder, writeFiles } from './folders';
import { storageOf } from './postgres';

export const LAUREL = fileURLToPath(new URL('../../dist/server/laurel.js', import.meta.url));

// A run that fails halfway must leave no server behind.
const running = new Set();
process.once('exit', () => {
  for (const child of running) child.kill();
});

/**
 * Starts the built `laurel serve` on a free port.
 * `canvas` is a document, which is written to a new folder with `files`; or a path; or undefined for none.
 */
export async function serve(
  canvas,
  { files = {}, args = [], env = {}, data = scratchFolder(), port = 0, command = LAUREL, cwd } = {},
) {
  const folder = scratchFolder(typeof canvas === 'object' ? { 'canvas.json': canvas, ...files } : files);
  const path = typeof canvas === 'object' ? join(folder, 'canvas.json') : canvas;
  const { database } = await storageOf(data);
  let child = null;
  let output = '';

  function start(onPort) {
    const flags = ['--port', String(onPort), '--data', data, ...args];
    child = spawn(process.execPath, [command, 'serve', ...(path ? [path] : []), ...flags], {
      cwd,
      env: { ...process.env, LAUREL_DATABASE: database, ...env },
    });
    running.add(child);
    child.stderr.on('data', (text) => {
      output += text;
    });
    return new Promise((resolve, reject) => {
      child.once('exit', () => reject(new Error(output)));
      child.stdout.on('data', (text) => {
        output += text;
        const printed = /:(\d+)\/player/.exec(text);
        if (printed) resolve(Number(printed[1]));
      });
    });
  }

  async function stop(signal = 'SIGTERM') {
    if (child.exitCode !== null || child.signalCode !== null) return;
    child.kill(signal);
    await once(child, 'exit');
  }

  const ownPort = await start(port);
  const url = `http://127.0.0.1:${ownPort}`;
  const screens = async () => (await (await fetch(`${url}/api/device/state`)).json()).screens;
  return {
    url,
    port: ownPort,
    pid: () => child.pid,
    folder,
    data,
    output: () => output,
    write: (changed) => writeFiles(folder, changed),
    screens,
    /** What the first screen reports of a widget. */
    state: async (id) => (await screens())[0]?.widgets[id],
    async trigger(name, value, more = {}) {
      const body = JSON.stringify({ name, value, ...more });
      return (await fetch(`${url}/api/device/trigger`, { method: 'POST', body })).json();
    },
    stop,
    /** Starts it again after `stop`, on the same port and data. */
    resume: () => start(ownPort),
  };
}

let firstRun = null;

/** A copy of a data folder that has had its first start, which saves the seconds that storing the samples takes. */
export async function startedFolder() {
  firstRun ??= serve().then(({ stop, data }) => stop().then(() => data));
  const copy = scratchFolder();
  cpSync(await firstRun, copy, { recursive: true });
  return copy;
}
