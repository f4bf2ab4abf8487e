import { expect, test } from 'vitest';
import { allPairs, pairsOfRows, sampledPairs } from '../../../src/methods/links/pairs.ts';

function tally(batches, events) {
  const seen = new Uint8Array(events * events);
  for (const { earlier, later } of batches) earlier.forEach((j, i) => seen[later[i] * events + j]++);
  return seen;
}

test.each([0, 1, 2, 3, 700])('all pairs of %i events are drawn once, across batches', (events) => {
  const expected = (at) => Number(at % events < Math.floor(at / events));
  expect(tally(allPairs(events), events).every((count, at) => count === expected(at))).toBe(true);
  expect(tally(sampledPairs(events, 1), events).every((count, at) => count === expected(at))).toBe(true);
});

test('the pairs of some rows are drawn once, across batches', () => {
  const rows = Uint32Array.from({ length: 500 }, (_, i) => 2 * i + 1);
  const expected = (at) => Number(Math.floor(at / 1001) % 2 === 1 && at % 1001 < Math.floor(at / 1001));
  expect(tally(pairsOfRows(rows), 1001).every((count, at) => count === expected(at))).toBe(true);
});

test('a weighted sample estimates the number of pairs and their mean lag, (N + 1) / 3', () => {
  const events = 200_000;
  let [pairs, lags, invalid] = [0, 0, 0];
  for (const { earlier, later, weight } of sampledPairs(events, 7)) {
    pairs += weight * later.length;
    lags += weight * later.reduce((sum, event, i) => sum + event - earlier[i], 0);
    invalid += later.filter((event, i) => event >= events || earlier[i] >= event).length;
  }
  expect(invalid).toBe(0);
  expect(pairs / ((events * (events - 1)) / 2)).toBeCloseTo(1, 9);
  expect(lags / pairs / ((events + 1) / 3)).toBeCloseTo(1, 3);
});
