import { box, canvasOf, widget } from '../support/canvases';
import { serve } from '../support/serve';
import { framesASecond, holdings, namesFile, open, percentile, watchedPage } from './measuring';

function wallOf(count, props) {
  const list = { lists: [{ source: { file: 'a.csv' } }], columns: 4, rows: 20, ...props };
  const canvas = canvasOf(
    [widget('wall', 'donor-list', list, box(0, 0, 1920, 1080))],
    {},
    { width: 1920, height: 1080 },
  );
  return serve(canvas, { files: { 'a.csv': namesFile(count) } });
}

/** From the start of the page's loading to the first name painted, with an empty cache. */
async function firstNames(browser, server) {
  const page = await watchedPage(browser);
  await page.addInitScript(`
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (...given) {
      window.painted ??= performance.now();
      fillText.apply(this, given);
    };`);
  await page.goto(`${server.url}/player`);
  const time = await (
    await page.waitForFunction(() => drawn.find((end) => end > window.painted), null, { polling: 200 })
  ).jsonValue();
  await page.context().close();
  return time;
}

export async function measure(browser) {
  const servers = [
    await wallOf(1_000, { mode: 'scroll' }),
    await wallOf(100_000, { mode: 'scroll' }),
    await wallOf(1_000, { pageSeconds: 0 }),
  ];
  const [starts, held, rates] = [[[], []], [], []];
  for (let run = 0; run < 7; run++) for (const at of [0, 1]) starts[at].push(await firstNames(browser, servers[at]));
  for (const server of servers) {
    const page = await watchedPage(browser);
    await open(page, server);
    await page.waitForTimeout(8_000);
    rates.push(await framesASecond(page, 10));
    held.push(await holdings(page));
    await page.context().close();
    await server.stop();
  }
  const [few, many] = starts.map((times) => Math.round(percentile(times, 0.5)));
  return [
    { what: 'four columns of 100,000 names scroll', result: `${rates[1]} frames/s`, target: '60', met: rates[1] >= 58 },
    {
      what: 'first names, of 1,000 and of 100,000',
      result: `${few} ms, ${many} ms`,
      target: 'within 1.5 times',
      met: many <= few * 1.5,
    },
    { what: 'heap, with 1,000 and with 100,000', result: `${held[0].megabytes} MB, ${held[1].megabytes} MB` },
    { what: 'textures, with 1,000 and with 100,000', result: `${held[0].textures}, ${held[1].textures}` },
    { what: 'a still wall', result: `${rates[2]} frames/s`, target: '0', met: rates[2] === 0 },
  ];
}
