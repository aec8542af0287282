// Runs every *.bench.ts here, or those whose names are given. Each exports `measure(browser)`, which returns rows of
// `{ what, result, target?, met? }`.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/browser';

const known = readdirSync(new URL('.', import.meta.url)).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(', ')}. There are: ${known.join(', ')}.`);
  process.exit(1);
}

console.log(`${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`);
for (const name of chosen) {
  const { measure } = await import(`./${name}.bench.ts`);
  const browser = await chromium.launch(launchOptions());
  console.log(`\n## ${name} (Chromium ${browser.version()})\n\n| what | result | target |\n| --- | --- | --- |`);
  try {
    for (const { what, result, target = '', met } of await measure(browser)) {
      console.log(`| ${what} | ${result} | ${target}${met === false ? ' (missed)' : ''} |`);
    }
  } finally {
    await browser.close();
  }
}
