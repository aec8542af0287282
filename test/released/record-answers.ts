// Records what a built release answers: `npx tsx test/released/record-answers.ts FOLDER`. Run it once for each release.
import { deepStrictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { releaseIn } from './release';
import { playScenario } from './scenario';

const { command, target } = releaseIn(process.argv[2], 'answers.json');
const first = await playScenario(command);
if (first.failure) throw first.failure;
deepStrictEqual(await playScenario(command), first);

// A step is one line, to keep the file short.
const objectOf = (entries, write) =>
  `{\n${Object.entries(entries)
    .map(([name, value]) => `${JSON.stringify(name)}: ${write(value)}`)
    .join(',\n')}\n}`;
writeFileSync(target, `${objectOf(first.answers, (steps) => objectOf(steps, JSON.stringify))}\n`);
