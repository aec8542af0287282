import { editorOf } from '../support/editor-api';
import { serve } from '../support/serve';
import { namesFile, open, watchedPage } from './measuring';

export async function measure(browser) {
  const server = await serve('canvases/gala/canvas.json');
  const editor = editorOf(server);
  const page = await watchedPage(browser);
  const address = `${server.url}/give/sample-gala`;
  await open(page, server);
  const guests = namesFile(1_000).split('\n').slice(1).values();
  const began = performance.now();
  await Promise.all(
    Array.from({ length: 50 }, async () => {
      for (const name of guests) {
        const form = await fetch(address);
        const token = /name="token" value="(\w+)"/.exec(await form.text())[1];
        await (
          await fetch(address, {
            method: 'POST',
            body: new URLSearchParams({ token, name, amount: '50' }),
            headers: { cookie: form.headers.get('set-cookie').split(';')[0] },
          })
        ).text();
      }
    }),
  );
  const seconds = (performance.now() - began) / 1_000;
  const { counts, pledges } = await editor.must('GET', '/campaigns/pledges');
  const times = [];
  for (const { id, name } of pledges.slice(0, 20)) {
    const approved = performance.now();
    await editor.must('PUT', `/campaigns/pledges/${id}`, { status: 'approved' });
    await page.waitForFunction((own) => document.querySelector('[data-list]').textContent === own, name);
    times.push(performance.now() - approved);
  }
  await server.stop();
  return [
    {
      what: '1,000 phones at one address open the page and pledge',
      result: `${counts.pending} stored in ${seconds.toFixed(1)} s`,
      target: 'all, in a minute',
      met: counts.pending === 1_000 && seconds < 60,
    },
    {
      what: 'from Approve to the name on the wall; slowest of 20',
      result: `${Math.round(Math.max(...times))} ms`,
      target: '1 s',
      met: Math.max(...times) < 1_000,
    },
  ];
}
