import { setTimeout as wait } from 'node:timers/promises';
import { canvasOf, on, widget } from '../support/canvases';
import { editorOf } from '../support/editor-api';
import { serve } from '../support/serve';
import { slowestAnswerDuring } from './device-probe';
import { megabytesOf, namesFile, watchedPage } from './measuring';
import { releasedCommand } from './released';

/** Several gifts to a donor, in the order of their dates, so that a donor's rows lie far apart. */
function giftsFile(count, giftsEach = 5) {
  const names = namesFile(count / giftsEach)
    .split('\n')
    .slice(1);
  const rows = Array.from({ length: count }, (_, index) => {
    const donor = index % names.length;
    const date = new Date(Date.UTC(2016, 0, 1 + Math.floor((index / count) * 3_000))).toISOString().slice(0, 10);
    return `${donor + 1},${names[donor].replace(' ', ',')},d${donor}@example.org,G${index},${date},${(index * 37) % 900}.50,Fund ${index % 7},${donor % 50 === 0 ? 'yes' : ''}`;
  });
  return Buffer.from(
    ['Donor ID,First Name,Last Name,Email,Gift ID,Gift Date,Amount,Fund,Anonymous', ...rows].join('\n'),
  );
}

/** A row a donor, with an address and a column of yes and no. Every third has a note of its own, which must be read. */
function notesFile(count) {
  const names = namesFile(count).split('\n').slice(1);
  const noteOf = (at) => (at % 3 === 0 ? `Met at table ${at} of the spring gala with her sister` : '');
  const rows = names.map(
    (name, at) => `${name},${at % 900},${at} Elm Street,${noteOf(at)},${at % 7 ? 'No' : 'Yes'},${at % 50 ? '' : 'yes'}`,
  );
  return Buffer.from(['Name,Amount,Address,Notes,Do Not Call,Anonymous', ...rows].join('\n'));
}

/** The most memory that the server and its child have each held, added up. Linux only. */
function peakMegabytes(pid) {
  return megabytesOf(pid, 'VmHWM').reduce((sum, own) => sum + own);
}

async function gridRate(browser, server, id) {
  const page = await watchedPage(browser);
  await page.goto(`${server.url}/editor/donors/import/${id}`);
  await page.getByRole('tab', { name: 'Mend' }).click();
  if (await page.getByRole('switch').isChecked()) await page.getByRole('switch').click();
  await wait(2_000);
  const frames = await page.evaluate(`new Promise((done) => {
    const table = document.querySelector('.long-table');
    const end = performance.now() + 5000;
    let frames = 0;
    table.scrollTop = table.scrollHeight / 2;
    (function step() {
      table.scrollTop += 16;
      if (frames++, performance.now() < end) nextFrame(step); else done(frames);
    })();
  })`);
  await page.context().close();
  return frames / 5;
}

async function run(browser, count, { command, file = giftsFile(count) } = {}) {
  const wall = widget(
    'wall',
    'donor-list',
    { lists: [{ source: { list: 'all' } }], sort: 'surname' },
    { interactions: [on('go', 'setAnchor')] },
  );
  const server = await serve(canvasOf([wall]), { command });
  const editor = editorOf(server);
  await editor.must('POST', '/donors/saveRule', { name: 'All', levels: [{ name: 'All' }] });
  let slowest = 0;
  async function timed(work, linger = 0) {
    let result = null;
    let seconds = 0;
    const own = await slowestAnswerDuring(server, async () => {
      const began = performance.now();
      result = await work();
      seconds = (performance.now() - began) / 1_000;
      await wait(linger);
    });
    slowest = Math.max(slowest, own);
    return [result, seconds];
  }
  const [{ id }, staging] = await timed(() => editor.must('POST', '/donors/stage?name=gifts.csv', file));
  const rate = count === 1_000_000 && (await gridRate(browser, server, id));
  // The wall takes in its new names after the commit.
  const [, committing] = await timed(() => editor.must('POST', '/donors/commit', { id }), count / 100);
  const megabytes = peakMegabytes(server.pid());
  await server.stop();
  return { seconds: staging + committing, megabytes, slowest: Math.round(slowest), rate };
}

/** The median of three runs of this build and of the first release, which take turns. */
async function againstRelease(browser, file, target = 1.3) {
  const own = [];
  const released = [];
  for (let round = 0; round < 3; round++) {
    own.push(await run(browser, 100_000, { file }));
    released.push(await run(browser, 100_000, { file, command: releasedCommand() }));
  }
  const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[1];
  const ratio = median(own).seconds / median(released).seconds;
  const result = `${median(own).seconds.toFixed(1)} s, ${median(own).megabytes} MB; ${ratio.toFixed(2)} of 0.1.0's time`;
  return { ...median(own), row: { result, target: `${target} of 0.1.0's time`, met: ratio <= target } };
}

const deviceRow = (slowest) => ({
  what: 'the slowest Device API answer meanwhile',
  result: `${slowest} ms`,
  target: '100 ms',
  met: slowest <= 100,
});

const PARTS = ['notes', 'gifts', 'donors', 'million'];

export async function* measure(browser, { parts = PARTS }) {
  if (parts.includes('notes'))
    yield { what: '100,000 donors with notes', ...(await againstRelease(browser, notesFile(100_000))).row };
  if (parts.includes('gifts')) {
    const { row, slowest } = await againstRelease(browser, giftsFile(100_000));
    yield { what: '100,000 gifts, staged and committed', ...row };
    yield deviceRow(slowest);
  }
  if (parts.includes('donors'))
    yield {
      what: '300,000 gifts of 100,000 donors',
      ...(await againstRelease(browser, giftsFile(300_000, 3), 1.5)).row,
    };
  if (!parts.includes('million')) return;
  const { seconds, megabytes, rate, slowest } = await run(browser, 1_000_000);
  yield { what: 'a million gifts', result: `${seconds.toFixed(1)} s` };
  yield { what: 'its peak memory, both processes', result: `${megabytes} MB`, target: '700 MB', met: megabytes < 700 };
  yield { what: 'scrolling its grid', result: `${rate} frames/s`, target: '60', met: rate >= 55 };
  yield deviceRow(slowest);
}
