import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { LAUREL } from '../support/serve';
import { releasedVersions } from './release';
import { playScenario } from './scenario';

const recordedVersions = releasedVersions().filter((version) => existsSync(`test/released/${version}/answers.json`));

let present = null;
beforeAll(async () => {
  present = await playScenario(LAUREL);
}, 120_000);

test('the scenario runs to its end', () => {
  if (present.failure) throw present.failure;
  expect(Object.keys(present.answers)).toContain('auditLog');
});

// An answer may gain fields. A list keeps its length and order, and every recorded field keeps its value.
describe.each(recordedVersions)('what version %s answered still holds', (version) => {
  const recorded = JSON.parse(readFileSync(`test/released/${version}/answers.json`, 'utf8'), (key, value) => {
    // Under either, a client asks again each time. A page that carries names must not be stored at all.
    if (key === 'cache-control' && value === 'no-cache') return expect.stringMatching(/^no-(cache|store)$/);
    return value === '<any lines>' ? expect.stringMatching(/^<(any )?lines>$/) : value;
  });
  test.each(Object.keys(recorded))('%s', (subject) => {
    for (const [step, answer] of Object.entries(recorded[subject]))
      expect.soft({ [step]: present.answers[subject]?.[step] }, step).toMatchObject({ [step]: answer });
  });
});
