import fc from 'fast-check';
import { expect, test } from 'vitest';
import { score } from '../../src/validate/index.ts';

test('a small case gives the scores that counting does', () => {
  const truth = { background: [1, 0, 0, 1, 0, 1, 1], cluster: [0, 0, 0, 1, 1, -1, -1] };
  const found = { background: [1, 0, 1, 0, 0, 1, 1], cluster: [7, 7, 3, 3, 3, -1, -1] };
  expect(score(truth, found)).toEqual({
    j1: 3 / 5,
    j2: 2 / 6,
    truePositiveRate: 2 / 3,
    falsePositiveRate: 1 / 4,
    accuracy: 5 / 7,
  });
});

test('J2 equals a count over all pairs', () => {
  const label = fc.integer({ min: -1, max: 4 });
  fc.assert(
    fc.property(fc.array(fc.tuple(label, label), { maxLength: 60, size: 'max' }), (events) => {
      let [both, either] = [0, 0];
      events.forEach((later, i) => {
        for (const earlier of events.slice(0, i)) {
          const together = [0, 1].map((side) => later[side] >= 0 && later[side] === earlier[side]);
          both += together[0] && together[1];
          either += together[0] || together[1];
        }
      });
      const partition = (side) => ({ background: events.map(() => 0), cluster: events.map((labels) => labels[side]) });
      expect(score(partition(0), partition(1)).j2).toBe(either === 0 ? 1 : both / either);
    }),
  );
});

test('J2 holds for clusters with more than 2³² pairs', () => {
  const background = new Uint8Array(200_000);
  const whole = new Int32Array(200_000);
  const { j2 } = score({ background, cluster: whole }, { background, cluster: whole.map((_, i) => i % 2) });
  expect(j2).toBe(99_999 / 199_999);
});

test('a rate with no events to count is absent', () => {
  const singles = { background: [1, 1], cluster: [-1, -1] };
  expect(score(singles, singles)).toEqual({ j1: 1, j2: 1, falsePositiveRate: 0, accuracy: 1 });
  const nothing = { background: [], cluster: [] };
  expect(score(nothing, nothing)).toEqual({ j1: 1, j2: 1 });
});

test('labels of another length or kind are refused', () => {
  const truth = { background: [1, 0], cluster: [0, 0] };
  expect(() => score(truth, { background: [1], cluster: [0] })).toThrow('has 1 events, but truth.background has 2');
  expect(() => score({ catalog: {}, truth }, truth)).toThrow('truth.background must be an array');
  expect(() => score(truth, { ...truth, background: [1, 2] })).toThrow('detection.background[1] must be 0 or 1');
  expect(() => score(truth, { ...truth, cluster: [0, NaN] })).toThrow('detection.cluster[1] must be a whole number');
});
