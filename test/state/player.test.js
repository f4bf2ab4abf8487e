import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Player } from '../../plugin/state/player.ts';
import { createStore } from '../../plugin/state/store.ts';

let now;
let pending;

/** Draws one frame after so many seconds. */
function frameAfter(seconds) {
  now += seconds * 1000;
  pending?.();
}

function play(state) {
  const store = createStore({ timeView: [0, 3000], timeRange: [0, 300], ...state });
  const player = new Player(store);
  store.set({ playing: true });
  return { store, player, range: () => store.get().timeRange };
}

beforeEach(() => {
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  vi.stubGlobal('document', new EventTarget());
  vi.stubGlobal('requestAnimationFrame', (callback) => (pending = callback));
  vi.stubGlobal('cancelAnimationFrame', () => (pending = undefined));
});
afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals()));

describe('a timeline of 3,000 is crossed in 30 seconds', () => {
  test.each([1, 7, 6000])('in %i frames alike', (count) => {
    const { range } = play();
    for (let i = 0; i < count; i++) frameAfter(10 / count);
    expect(range()).toEqual([1000, 1300]);
  });

  test('speed multiplies the pace from the moment it changes', () => {
    const { store, range } = play();
    frameAfter(1);
    store.set({ speed: 4 });
    frameAfter(1);
    expect(range()).toEqual([500, 800]);
  });

  test('accumulating keeps the start', () => {
    const { range } = play({ timeMode: 'accumulating', timeRange: [100, 300] });
    frameAfter(10);
    expect(range()).toEqual([100, 1300]);
  });

  test.each([
    ['moving', [100, 400]],
    ['accumulating', [0, 100]],
  ])('with all on show, %s begins at the start', (timeMode, expected) => {
    const { range } = play({ timeMode, timeRange: [0, 3000] });
    frameAfter(1);
    expect(range()).toEqual(expected);
  });

  test('it stops at the end, and plays from the start next time', () => {
    const { store, range } = play();
    frameAfter(100);
    expect([range(), store.get().playing, pending]).toEqual([[2700, 3000], false, undefined]);
    store.set({ playing: true });
    frameAfter(1);
    expect(range()).toEqual([100, 400]);
  });

  test('a loop shows the end and then the start', () => {
    const { range } = play({ loop: true });
    frameAfter(100);
    expect(range()).toEqual([2700, 3000]);
    frameAfter(0.01);
    expect(range()).toEqual([0, 300]);
  });

  test('it goes on from where the window is moved to', () => {
    const { store, range } = play();
    frameAfter(1);
    store.set({ timeRange: [2000, 2050] });
    frameAfter(1);
    expect(range()).toEqual([2100, 2150]);
  });

  test('time in a hidden tab does not count', () => {
    const { range } = play();
    now += 3_600_000;
    document.dispatchEvent(new Event('visibilitychange'));
    frameAfter(1);
    expect(range()).toEqual([100, 400]);
  });
});

describe('a sequence', () => {
  function playSequence(times, mainshock) {
    const cluster = { key: 'a', first: 0, mainshock, start: times[0], end: times.at(-1) };
    const detection = { clusters: [cluster], cluster: new Int32Array(times.length) };
    const playing = play({ result: { catalog: { time: Float64Array.from(times) }, detection }, selectedCluster: 'a' });
    playing.player.playSequence();
    return playing;
  }

  test('takes as long over each tenfold of time since the mainshock, through a pause too', () => {
    const { store, range } = playSequence([-5000, 0, 2000, 9_999_000], 1);
    const ends = [];
    for (let i = 0; i < 4; i++) {
      store.set({ playing: true });
      frameAfter(5);
      ends.push(range()[1]);
      store.set({ playing: false });
    }
    expect(ends).toEqual([9000, 99_000, 999_000, 9_999_000]);
    expect(range()[0]).toBe(-5000);
  });

  test.each([
    ['ends in its mainshock', [0, 50, 900]],
    ['is over in an instant', [900, 900]],
  ])('that %s still plays to its end', (_, times) => {
    const { store, range } = playSequence(times, times.length - 1);
    frameAfter(20);
    expect([range(), store.get().playing]).toEqual([[times[0], 900], false]);
  });
});
