import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createCatalog } from '../../src/catalog/create.ts';
import { createStore } from '../../plugin/state/store.ts';
import { binsOf } from '../../plugin/ui/timeline/bins.ts';
import { largeEvents } from '../../plugin/ui/timeline/large-events.ts';
import { stepToLargeEvent, zoomIn, zoomView } from '../../plugin/ui/timeline/navigate.ts';
import { shift, withEdge, zoom } from '../../plugin/ui/timeline/ranges.ts';

const DAY = 86_400_000;
const times = fc.integer({ min: -1e12, max: 1e12 });
const ranges = fc.tuple(times, times).map((ends) => ends.sort((a, b) => a - b));
const catalogOf = (time, magnitude) => createCatalog({ time, x: time.map(() => 0), y: time.map(() => 0), magnitude });

describe('the histogram', () => {
  test('each bin holds the events that a plain count finds in it, and the bins cover the view', () => {
    fc.assert(
      fc.property(fc.array(times, { maxLength: 200 }), ranges, (events, view) => {
        const { start, widthMs, edges } = binsOf(Float64Array.from(events).sort(), view, 30);
        expect(edges.length).toBeLessThanOrEqual(33);
        expect(start <= view[0] && start + (edges.length - 1) * widthMs > view[1]).toBe(true);
        edges.slice(1).forEach((to, bin) => {
          expect(to - edges[bin]).toBe(events.filter((time) => Math.floor((time - start) / widthMs) === bin).length);
        });
      }),
    );
  });

  test('the first event marked is the largest in view, whatever is missing', () => {
    const magnitudes = fc.array(fc.option(fc.integer({ min: -200, max: 900 })), {
      minLength: 1,
      maxLength: 900,
      size: 'max',
    });
    fc.assert(
      fc.property(magnitudes, fc.nat(100), fc.nat(900), (hundredths, from, length) => {
        // One far event makes the bins so wide that whole blocks fall in one.
        const catalog = catalogOf(
          [...hundredths.keys(), 1e9],
          [...hundredths, -300].map((m) => (m === null ? NaN : m / 100)),
        );
        const known = hundredths.slice(from, from + length + 1).filter((m) => m !== null);
        const [first] = largeEvents(catalog, [from, from + length]);
        expect(catalog.magnitude[first]).toBe(known.length > 0 ? Math.max(...known) / 100 : undefined);
      }),
    );
  });
});

describe('ranges', () => {
  test('a shifted window keeps its length and stays within the limits', () => {
    fc.assert(
      fc.property(ranges, fc.oneof(times, fc.constantFrom(Infinity, -Infinity)), (range, ms) => {
        const [start, end] = shift(range, ms, [-1e12, 1e12]);
        expect([end - start, start >= -1e12, end <= 1e12]).toEqual([range[1] - range[0], true, true]);
      }),
    );
  });

  test('an edge stops at the other edge and at the limit', () => {
    expect(withEdge([10, 20], 0, 30, [0, 100])).toEqual([20, 20]);
    expect(withEdge([10, 20], 1, Infinity, [0, 100])).toEqual([10, 100]);
  });

  test('a zoom keeps its anchor in place', () => {
    expect(zoom([0, 100 * DAY], 4, 20 * DAY, [0, 100 * DAY])).toEqual([15 * DAY, 40 * DAY]);
  });
});

describe('moving through time', () => {
  const days = Array.from({ length: 10_001 }, (_, day) => day);
  const shocks = { 1000: 6.5, 4000: 7, 4010: 6.4, 9000: 6 };
  const catalog = catalogOf(
    days.map((day) => day * DAY),
    days.map((day) => shocks[day] ?? 3),
  );
  const whole = [0, 10_000 * DAY];
  const storeWith = (state) => createStore({ result: { catalog }, timeRange: whole, timeView: whole, ...state });
  const shocksOnShow = ({ timeRange: [start, end] }) =>
    Object.keys(shocks)
      .map(Number)
      .filter((day) => day * DAY >= start && day * DAY <= end);
  const steps = (store) => Array.from({ length: 4 }, () => (stepToLargeEvent(store), shocksOnShow(store.get())));

  test('the view zooms from decades to a minute and back', () => {
    const store = storeWith();
    for (let i = 0; i < 40; i++) zoomIn(store);
    expect(store.get().timeView[1] - store.get().timeView[0]).toBe(60_000);
    for (let i = 0; i < 40; i++) zoomView(store, 1 / 2);
    expect(store.get().timeView).toEqual(whole);
  });

  test('steps visit each large event, pass over its aftershock, and start again', () => {
    expect(steps(storeWith())).toEqual([[1000], [4000, 4010], [9000], [1000]]);
  });

  test('an accumulating window keeps its start', () => {
    expect(steps(storeWith({ timeMode: 'accumulating' }))[2]).toEqual([1000, 4000, 4010, 9000]);
  });
});
