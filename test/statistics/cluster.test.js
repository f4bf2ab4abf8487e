import { expect, test } from 'vitest';
import { clusterStatistics, createCatalog, detect } from '../../src/index.ts';

const DAY = 86_400_000;
const NEAREST = { method: 'links', proximity: { kind: 'exponential', range: 1 }, threshold: -20 };

// Each event links to its nearest earlier one: the chain 0 ← 2 ← 3 ← 5, with 4 on 2 and 1 on its own.
const columns = {
  time: [0, 1, 2, 3, 4, 7.5].map((days) => days * DAY),
  x: [0, 900, 3, 3, 5, 6],
  y: [0, 0, 0, 4, -1, 8],
};

async function describeFirst(catalog, options = NEAREST) {
  const detection = await detect(catalog, options);
  return clusterStatistics(catalog, detection, detection.clusters[0].key);
}

const planar = (magnitude) => createCatalog({ ...columns, magnitude }, { space: 'planar' });

test('a cluster has the duration, reach, generations and magnitude gap that its events give', async () => {
  expect(await describeFirst(planar([4, 7, 5.4, 5.9, NaN, 3]))).toEqual({
    size: 5,
    foreshocks: 2,
    aftershocks: 2,
    durationDays: 7.5,
    extent: 10,
    radius: Math.sqrt(29),
    generations: 3,
    magnitudeGap: 0.5,
  });
});

test.each([
  [[5, 7, 5, 3, 3, 3], 0],
  [[5, 7, NaN, NaN, NaN, NaN], undefined],
  [undefined, undefined],
])('the magnitudes %j have a gap of %s', async (magnitudes, gap) => {
  expect((await describeFirst(planar(magnitudes))).magnitudeGap).toBe(gap);
});

test('a window cluster is measured across 180°, and has no generations', async () => {
  const catalog = createCatalog({ time: [0, 1, 2], x: [179.9, 180, -179.9], y: [0, 0, 0], magnitude: [3, 6, 3] });
  expect(await describeFirst(catalog, { method: 'window' })).toMatchObject({
    extent: expect.closeTo(22.239, 3),
    radius: expect.closeTo(11.1195, 3),
    generations: undefined,
  });
});

test('an unknown key and a detection of another catalogue are refused', async () => {
  const detection = await detect(planar(), NEAREST);
  expect(() => clusterStatistics(planar(), detection, 'nowhere')).toThrow('key must be the key of one of');
  expect(() => clusterStatistics(planar([1, 2, 3, 4, 5, 6]), detection, detection.clusters[0].key)).toThrow(
    'another catalogue',
  );
});
