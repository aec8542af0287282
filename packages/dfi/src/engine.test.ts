import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine, FakeClock, MAX_DELAYS, MAX_STEPS, MAX_TRACE_STEPS } from '.';

function start(wires, react = () => {}) {
  const clock = new FakeClock();
  const log = [];
  const engine = new Engine({
    clock,
    deliver(delivery) {
      log.push({ ...delivery, time: clock.now() });
      react(delivery, engine);
    },
  });
  engine.connect(wires.map((wire) => ({ from: 'local_api', output: 'go', to: 'w', input: 'in', ...wire })));
  const trigger = (output = 'go', value = undefined) => engine.emit({ from: 'local_api', output, value });
  return { clock, engine, log, trigger };
}

test('the argument is the extra data, or else the value, and neither is trimmed', () => {
  const { log, trigger } = start([{}, { extra: '' }, { extra: ' ' }, { extra: '<${local_api}>' }]);
  trigger('GO', ' a ');
  expect(log.map((step) => step.argument)).toEqual([' a ', ' a ', ' ', '< a >']);
});

test('extra data stands in for ${local_api} only where a trigger has no value', () => {
  const { log, trigger } = start([{ extra: 'Hi' }]);
  trigger('go');
  trigger('go', 'World');
  expect(log.map((step) => step.set.variables.local_api)).toEqual(['Hi', 'World']);
});

test('inputs run by due time, then in document order', () => {
  const time = fc.constantFrom(0, 100, 200, 300);
  const wires = fc.array(fc.record({ output: fc.constantFrom('a', 'b'), transition: time }), { maxLength: 8 });
  fc.assert(
    fc.property(wires, time, (list, gap) => {
      const { clock, log, trigger } = start(list.map((wire, index) => ({ ...wire, to: String(index) })));
      trigger('a');
      clock.advance(gap);
      trigger('b');
      clock.advance(1_000);
      const expected = list
        .map(({ output, transition }, index) => ({
          to: String(index),
          time: transition + (output === 'b' ? gap : 0),
          late: Number(output === 'b' && transition === 0),
        }))
        .sort((x, y) => x.time - y.time || x.late - y.late);
      expect(log).toMatchObject(expected.map(({ to, time }) => ({ to, time })));
    }),
    { seed: 20261221, numRuns: 300 },
  );
});

test('an output raised by an input waits its turn', () => {
  const wires = [{ from: 'a', output: 'done', to: 'c' }, { to: 'a' }, { to: 'b' }];
  const { log, trigger } = start(wires, ({ to }, engine) => to === 'a' && engine.emit({ from: 'a', output: 'done' }));
  trigger();
  expect(log.map((step) => step.to)).toEqual(['a', 'b', 'c']);
  expect(log[2].origin).toBe('local_api');
});

test('a delayed input carries the variables of its own event', () => {
  const { clock, log, trigger } = start([{ transition: 500, extra: '${local_api}' }]);
  trigger('go', 'first');
  clock.advance(100);
  trigger('go', 'second');
  clock.advance(500);
  expect(log).toMatchObject([
    { argument: 'first', time: 500 },
    { argument: 'second', time: 600 },
  ]);
});

const again = (_, engine) => engine.emit({ from: 'w', output: 'again' });

test('a loop without a delay is cut and named, and the next event runs', () => {
  const { engine, log, trigger } = start([{}, { from: 'w', output: 'again' }], again);
  trigger();
  expect(log).toHaveLength(MAX_STEPS);
  expect(engine.trace.steps).toHaveLength(MAX_TRACE_STEPS);
  expect(engine.trace.steps.at(-1).result).toContain('loop cut at w.again → w.in');
  trigger();
  expect(log).toHaveLength(2 * MAX_STEPS);
});

test('a loop with a delay keeps its beat, and does not race to catch up after a hang', () => {
  const { clock, log, trigger } = start([{}, { from: 'w', output: 'again', transition: 10 }], again);
  trigger();
  clock.freeze(15);
  clock.advance(19_985);
  expect(log).toHaveLength(2_001);
  clock.freeze(3_600_000);
  expect(log).toHaveLength(2_002);
});

test('delays past the limit are dropped and noted', () => {
  const { clock, engine, log, trigger } = start([{ transition: 5 }]);
  for (let count = 0; count <= MAX_DELAYS; count++) trigger();
  expect(engine.trace.steps.at(-1).result).toContain('10,000 delays');
  clock.advance(5);
  expect(log).toHaveLength(MAX_DELAYS);
});

test('an input that throws fails alone, and the trace says why', () => {
  const { engine, trigger } = start([{ to: 'bad' }, { to: 'good' }], ({ to }) => {
    if (to === 'bad') throw new Error('broken');
  });
  trigger('go', '7');
  expect(engine.trace.steps).toMatchObject([
    { output: 'go', variables: { local_api: '7' }, to: 'bad', input: 'in', argument: '7', result: 'broken' },
    { to: 'good', result: 'done' },
  ]);
});

test('a replay skips transitions and raises no outputs', () => {
  const wires = [{ transition: 900 }, { input: 'action' }, { from: 'w', output: 'again' }];
  const { engine, log } = start(wires, again);
  engine.replay({ from: 'local_api', output: 'go' }, (wire) => wire.input === 'in');
  expect(log).toHaveLength(1);
});
