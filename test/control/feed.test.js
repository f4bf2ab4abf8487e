import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Feed } from '../../plugin/control/feed.ts';
import { createStore } from '../../plugin/state/store.ts';

beforeEach(() => {
  vi.useFakeTimers({ now: 0 });
  vi.stubGlobal('document', new EventTarget());
});
afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));

/** A feed that was read at time 0. `answer` gives each poll's result, or nothing for one that hangs. */
function startFeed(seconds, answer) {
  const store = createStore();
  const polls = [];
  const feed = new Feed(store, {
    isLive: () => true,
    poll() {
      polls.push(Date.now() / 60_000);
      const reading = answer(polls.length);
      if (reading) feed.settle(reading);
    },
    giveUp: () => feed.settle('failed'),
  });
  feed.setSeconds(seconds);
  feed.settle('updated');
  feed.start();
  return { feed, store, polls };
}

const passMinutes = (minutes) => vi.advanceTimersByTime(minutes * 60_000);

test('failures double the wait up to a quarter of an hour, and a success restores it', () => {
  const { store, polls } = startFeed(60, (count) => (count > 1 && count < 7 ? 'failed' : 'updated'));
  passMinutes(40);
  expect(store.get().feed).toEqual({ updatedAt: 60_000, failing: true });
  passMinutes(7);
  expect(polls).toEqual([1, 2, 4, 8, 16, 31, 46, 47]);
  expect(store.get().feed).toEqual({ updatedAt: 47 * 60_000, failing: false });
});

test('a poll that hangs is given up two minutes after its last sign of life', () => {
  const { feed, polls } = startFeed(60, () => undefined);
  passMinutes(2);
  feed.expectProgress();
  passMinutes(4);
  expect(polls).toEqual([1, 6]);
});

test("a poll waits for the visitor's own work to end", () => {
  const { feed, store, polls } = startFeed(60, () => 'updated');
  store.set({ status: { kind: 'working' } });
  passMinutes(5);
  store.set({ status: { kind: 'idle' } });
  feed.settle();
  expect(polls).toEqual([5]);
});

test('an interval too long for one timer is kept', () => {
  const { polls } = startFeed(30 * 86_400, () => 'updated');
  passMinutes(30 * 1440);
  expect(polls).toEqual([30 * 1440]);
});

test.each([
  ['stopped', (feed) => feed.stop()],
  ['with no interval', (feed) => feed.setSeconds(null)],
])('%s, it leaves no timer', (_, stop) => {
  stop(startFeed(60, () => 'updated').feed);
  expect(vi.getTimerCount()).toBe(0);
});
