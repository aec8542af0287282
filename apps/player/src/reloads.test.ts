import { describe, expect, test, vi } from 'vitest';
import { FakeClock } from '#dfi';
import { createIdleReloader, reloadOnContextLoss } from './reloads';

describe('a reload for new code', () => {
  const OPENED_AT = 1_800_000_000_000;

  function openPage({ stored = {}, visitor = false } = {}) {
    const clock = new FakeClock();
    const page = { clock, stored, visitor, reload: vi.fn() };
    page.requestReload = createIdleReloader({
      clock,
      dateNow: () => OPENED_AT + clock.now(),
      storage: {
        getItem: (key) => stored[key] ?? null,
        setItem: (key, value) => Object.assign(stored, { [key]: value }),
      },
      isVisitorPresent: () => page.visitor,
      reload: page.reload,
    });
    return page;
  }

  test('comes only when asked for, and is noted under the released key', () => {
    const page = openPage();
    page.clock.advance(10_000);
    expect(page.reload).not.toHaveBeenCalled();
    page.requestReload();
    page.clock.advance(5_000);
    expect(page.reload).toHaveBeenCalledOnce();
    expect(page.stored).toEqual({ 'laurel reloaded': String(OPENED_AT + 10_500) });
  });

  test('waits for a visitor to leave', () => {
    const page = openPage({ visitor: true });
    page.requestReload();
    page.clock.advance(100_000);
    expect(page.reload).not.toHaveBeenCalled();
    page.visitor = false;
    page.clock.advance(500);
    expect(page.reload).toHaveBeenCalledOnce();
  });

  test('waits five minutes at most, counted from the first request', () => {
    const page = openPage({ visitor: true });
    page.requestReload();
    page.clock.advance(299_000);
    page.requestReload();
    expect(page.reload).not.toHaveBeenCalled();
    page.clock.advance(1_000);
    expect(page.reload).toHaveBeenCalledOnce();
  });

  test('keeps a minute from the last one', () => {
    const page = openPage({ stored: { 'laurel reloaded': String(OPENED_AT - 10_000) } });
    page.requestReload();
    page.clock.advance(50_000);
    expect(page.reload).not.toHaveBeenCalled();
    page.clock.advance(500);
    expect(page.reload).toHaveBeenCalledOnce();
  });

  test("is not held up when the machine's clock has been set back", () => {
    const page = openPage({ stored: { 'laurel reloaded': String(OPENED_AT + 3_600_000) } });
    page.requestReload();
    page.clock.advance(500);
    expect(page.reload).toHaveBeenCalledOnce();
  });
});

describe('after a lost WebGL context', () => {
  function loseContext(canLoad = () => true) {
    const page = { host: new EventTarget(), clock: new FakeClock(), canLoad, reload: vi.fn() };
    reloadOnContextLoss(page);
    page.host.dispatchEvent(new Event('webglcontextlost'));
    return page;
  }

  test('the page stays if the context comes back in time', () => {
    const { host, clock, reload } = loseContext();
    clock.advance(3_900);
    host.dispatchEvent(new Event('webglcontextrestored'));
    clock.advance(60_000);
    expect(reload).not.toHaveBeenCalled();
  });

  test('it reloads otherwise, but only once it could load again', () => {
    let reachable = false;
    const { clock, reload } = loseContext(() => reachable);
    clock.advance(20_000);
    expect(reload).not.toHaveBeenCalled();
    reachable = true;
    clock.advance(4_000);
    expect(reload).toHaveBeenCalledOnce();
  });
});
