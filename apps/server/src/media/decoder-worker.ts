// The child process in which pictures, PDFs and videos are opened. Its argument is its limits, as JSON.
import { constants, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';

type Pictures = typeof import('./pictures');
type VideoProbe = typeof import('./video-probe');

// Each library loads only when a job needs it.
const jobs = {
  inspectPicture: async (...args: Parameters<Pictures['inspectPicture']>) =>
    (await import('./pictures')).inspectPicture(...args),
  renderPicture: async (...args: Parameters<Pictures['renderPicture']>) =>
    (await import('./pictures')).renderPicture(...args),
  renderPhoto: async (...args: Parameters<Pictures['renderPhoto']>) =>
    (await import('./pictures')).renderPhoto(...args),
  renderFeedPicture: async (...args: Parameters<Pictures['renderFeedPicture']>) =>
    (await import('./pictures')).renderFeedPicture(...args),
  probeVideo: async (...args: Parameters<VideoProbe['probeVideo']>) =>
    (await import('./video-probe')).probeVideo(...args),
};
export type DecoderJobs = typeof jobs;

export interface DecoderReply {
  result?: unknown;
  error?: string;
  /** The process's memory once the job is done. */
  bytes: number;
}

// It has a thread of its own, since a decoder may never give the main one back. A message marks the start of a job.
const WATCHDOG = `
  const { parentPort, workerData: { bytes, processorSeconds } } = require('node:worker_threads');
  const secondsUsed = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  let timer;
  function stop(reason) {
    require('node:fs').writeSync(2, '\\noverrun: ' + reason + '\\n');
    process.kill(process.pid, 'SIGKILL');
  }
  parentPort.on('message', (isWorking) => {
    const start = secondsUsed();
    clearInterval(timer);
    if (isWorking) timer = setInterval(() => {
      if (process.memoryUsage.rss() > bytes) stop('it needs more than the limit of ' + bytes / 1e9 + ' GB of memory');
      if (secondsUsed() - start > processorSeconds) stop('it needs more than the limit of ' + processorSeconds + ' seconds to open');
    }, 20);
  });`;
const watchdog = new Worker(WATCHDOG, { eval: true, workerData: JSON.parse(process.argv[2] as string), execArgv: [] });

try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It has an even lower priority already.
}

process.on('disconnect', () => process.exit());
process.on('message', async ({ job, args }: { job: keyof DecoderJobs; args: never[] }) => {
  watchdog.postMessage(true);
  const outcome = await (jobs[job] as (...given: never[]) => Promise<unknown>)(...args).then(
    (result) => ({ result }),
    (error: Error) => ({ error: error.message }),
  );
  watchdog.postMessage(false);
  process.send?.({ ...outcome, bytes: process.memoryUsage.rss() } satisfies DecoderReply);
});
