import { expect, test } from 'vitest';
import { Log } from './log';

function logIn(format) {
  const entries = [];
  return { entries, log: new Log((entry) => entries.push(entry), format) };
}

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

test('as text, an entry is its message on one line, and only an unexpected error adds its stack', () => {
  const { log, entries } = logIn('text');
  log.info('Reloaded\n100%s');
  log.warn('The feed is away', new Error('nothing answers'));
  log.warn('A list failed', new TypeError('x is not a function'));
  expect(entries).toEqual([
    'Reloaded 100%s',
    'The feed is away',
    expect.stringMatching(/^A list failed\n {2}TypeError: x is not a function\n +at .*log\.test\.ts/),
  ]);
});

test('as JSON, an entry is one line with its time, level and message', () => {
  const { log, entries } = logIn('json');
  log.warnOnce('The feed is away');
  log.warnOnce('The feed is away');
  log.error('GET / failed', new Error('no table'));
  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  expect(entries.join('')).not.toContain('\n');
  expect(entries.map((entry) => JSON.parse(entry))).toEqual([
    { time, level: 'warn', msg: 'The feed is away' },
    {
      time,
      level: 'error',
      msg: 'GET / failed',
      err: { type: 'Error', message: 'no table', stack: expect.stringContaining('log.test.ts') },
    },
  ]);
});

test.each(['text', 'json'])("as %s, no secret and no donor's record reaches the log or the front page", (format) => {
  const { log, entries } = logIn(format);
  log.hideSecret('open sesame');
  log.warn('"open sesame" is wrong, and so is /open%20sesame');
  log.warn('postgres://laurel:hush@db/laurel and http://a.example/?q=1&key=hush are away');
  for (const error of [
    thrownBy(() => JSON.parse('{"id":1,"name":"Ines Valcourt","a":x,"b":"Ines Valcourt"}')),
    thrownBy(() => JSON.parse('Ines\nValcourt')),
    Object.assign(new Error('duplicate key'), { detail: 'Key (name)=(Ines Valcourt) exists' }),
  ])
    log.error(`It failed: ${error.message}`, error);
  expect(entries).toHaveLength(5);
  expect(JSON.stringify([entries, log.warnings])).not.toMatch(/sesame|hush|Ines|court/);
});
