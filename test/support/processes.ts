import { spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';

export const LAUREL = fileURLToPath(new URL('../../dist/server/laurel.js', import.meta.url));

const WARM_PROCESS = fileURLToPath(new URL('warm-process.mjs', import.meta.url));
const END_MARK = '\0ended with ';
const END = new RegExp(`${END_MARK}(\\d+)\n`);

const idle = new Set();
const alive = new Set();
// A run that fails halfway must leave no server behind.
process.once('exit', () => {
  for (const child of alive) child.kill();
});

function spawnNode(args, options) {
  const child = spawn(process.execPath, args, options);
  alive.add(child);
  child.once('exit', () => {
    alive.delete(child);
    idle.delete(child);
  });
  return child;
}

/** An idle process must not keep this one from ending. */
function setIdle(child, isIdle) {
  idle[isIdle ? 'add' : 'delete'](child);
  for (const handle of [child, child.channel, child.stdout, child.stderr]) handle?.[isIdle ? 'unref' : 'ref']();
}

function runWarm(request) {
  const [child = spawnNode([WARM_PROCESS], { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] })] = idle;
  setIdle(child, false);
  child.send({ ...request, endMark: END_MARK });
  return child;
}

/** Node reads its own variables, such as TZ, as it starts. Windows has no signal to release a server by. */
const canBeWarm = (command, env) =>
  command === LAUREL &&
  process.platform !== 'win32' &&
  Object.keys(env).every((name) => name.startsWith('LAUREL_') || env[name] === process.env[name]);

/**
 * Starts the built command. It emits `stdout` and `stderr` with text, and `ended` resolves to its exit code.
 * With `warm` it runs in a process that an earlier run has finished with, which saves most of a second.
 */
export function launch(args, { command = LAUREL, env = {}, cwd = process.cwd(), warm = false } = {}) {
  const isWarm = warm && canBeWarm(command, env);
  const settings = { cwd, env: { ...process.env, ...env } };
  const child = isWarm ? runWarm({ command, args, ...settings }) : spawnNode([command, ...args], settings);
  const run = new EventEmitter();
  let hasEnded = false;

  const ended = new Promise((resolve) => {
    let openStreams = 2;
    function end(code) {
      hasEnded = true;
      child.off('exit', onExit).off('close', end);
      for (const stream of [child.stdout, child.stderr]) stream.removeAllListeners('data');
      resolve(code);
    }
    // The donors' process shares the streams, and may outlive a server that is killed.
    const onExit = (code, signal) => signal && end(code);
    child.once('exit', onExit).once('close', end);
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => {
        const [output, code] = text.split(END);
        run.emit(name, output);
        if (code === undefined || --openStreams > 0) return;
        end(Number(code));
        setIdle(child, true);
      });
  });

  function kill(signal) {
    if (!hasEnded) child.kill(signal);
    return ended;
  }
  return Object.assign(run, {
    pid: child.pid,
    ended,
    kill,
    /** Closes a server, and leaves a warm process for the next run. */
    release: () => kill(isWarm ? 'SIGUSR2' : 'SIGTERM'),
  });
}
