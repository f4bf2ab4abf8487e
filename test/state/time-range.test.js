import { expect, test } from 'vitest';
import { carryRange, wholeRange } from '../../plugin/state/time-range.ts';

test.each([
  ['all stays all', [100, 200], [120, 230]],
  ['a window on the past stays put', [130, 150], [130, 150]],
  ['a window on the latest events takes in new ones', [180, 200], [180, 230]],
  ['one that reaches past both ends keeps its reach', [0, 500], [0, 500]],
  ['one whose events have gone becomes all', [105, 110], [120, 230]],
])('when a feed rolls on, %s', (_, range, expected) => {
  expect(carryRange(range, [100, 200], [120, 230])).toEqual(expected);
});

test.each([[[]], [[5]], [[5, 5]]])('the whole of the times %j is no instant', (times) => {
  const [start, end] = wholeRange({ time: times, length: times.length });
  expect(end).toBeGreaterThan(start);
  expect(times.every((time) => time >= start && time <= end)).toBe(true);
});
