import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { solidSvg } from './support/canvases';
import { laurel } from './support/command';
import { editorOf } from './support/editor-api';
import { scratchFolder } from './support/folders';
import { start } from './support/running';
import { startedFolder } from './support/serve';

const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const blocksOf = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, own, text]) =>
    own === language ? text : [],
  );
const wordsOf = (line) =>
  line
    .replace(/\s+#.*/, '')
    .match(/"[^"]*"|'[^']*'|\S+/g)
    .map((word) => (word.startsWith("'") ? word.slice(1, -1) : word.replaceAll('"', '')));
const commandsOf = (page) =>
  blocksOf(page, 'sh')
    .flatMap((block) => block.replaceAll('\\\n', ' ').split('\n'))
    .filter((line) => /^(laurel|curl) /.test(line))
    .map(wordsOf);

const names = 'Name,Amount,Story\nInes Valcourt,500,Class of 1988\nCorin Ames,50,';
const files = { 'donors.csv': names, 'patrons.csv': names, 'founders.csv': names, 'logo.svg': solidSvg('red') };

const password = 'ferns under glass';
const makeAccount = (server) =>
  editorOf(server).must('POST', '/access/redeem', {
    token: /welcome#(\S+)/.exec(server.output())[1],
    name: 'Ines',
    password,
  });

/** Keeps a command on this machine, and on ports that are free. */
const local = (words, url) =>
  words.map((word, at) =>
    /^--\w+-port$/.test(words[at - 1])
      ? '0'
      : word.replace('PASSWORD', password).replace('http://127.0.0.1:4400', url).replace('0.0.0.0', '127.0.0.1'),
  );

test.each(pages.filter((page) => commandsOf(page).length > 0))('the commands of %s run', async (page) => {
  const cwd = scratchFolder(files);
  cpSync('canvases', join(cwd, 'canvases'), { recursive: true });
  const data = join(cwd, 'laurel-data');
  cpSync(await startedFolder(), data, { recursive: true });
  const server = await start(undefined, { data });
  for (const words of commandsOf(page)) {
    const [program, command, ...rest] = local(words, server.url);
    if (program === 'curl') {
      if (rest.at(-1)?.endsWith('/access/login')) await makeAccount(server);
      const flags = ['--fail', '--silent', '--noproxy', '*'];
      const response = await promisify(execFile)('curl', [...flags, command, ...rest], { cwd });
      expect(JSON.parse(response.stdout)).not.toHaveProperty('warning');
    } else if (['kiosk', 'connect', 'sync'].includes(command) || rest.includes('--database')) {
      // These need another machine, for which other tests have stand-ins.
      const { stdout } = await laurel([command, ...(command === 'connect' ? [rest[0]] : []), '--help']);
      for (const word of [command, ...rest.filter((one) => one.startsWith('--'))]) expect(stdout).toContain(`${word} `);
    } else if (command === 'serve') {
      const own = await start(undefined, { args: rest, cwd });
      await own.release();
      expect(own.output()).toContain('Laurel is playing');
    } else {
      expect(await laurel([command, ...rest], { cwd, env: { LAUREL_URL: server.url } }), words.join(' ')).toMatchObject(
        { code: 0 },
      );
    }
  }
});

/** An example can be a whole canvas, one widget, or some of a canvas's settings. */
const canvases = pages.flatMap((page) =>
  blocksOf(page, 'json')
    .map((text) => JSON.parse(text))
    .filter(({ pages: own, type, locale }) => own || type || locale)
    .map((part) => [
      page,
      { format: 1, pages: [{ id: 'main', widgets: part.type ? [{ id: 'a', ...part }] : [] }], ...(!part.type && part) },
    ]),
);

test.each(canvases)('the canvas in %s has no problems', async (_page, canvas) => {
  const cwd = scratchFolder({ ...files, 'canvas.json': canvas });
  expect((await laurel(['check', 'canvas.json'], { cwd })).stdout).toBe('canvas.json: no problems\n');
});
