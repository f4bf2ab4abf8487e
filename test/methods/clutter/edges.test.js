import { expect, test } from 'vitest';
import { createCatalog, detect } from '../../../src/index.ts';
import { createRandom } from '../../../src/random.ts';

const DAY_MS = 86_400_000;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** A planar catalogue of `length` events, each `[x, y, days]`. */
function planar(length, eventAt) {
  const random = createRandom(3);
  const events = Array.from({ length }, (_, i) => eventAt(i, random));
  const [x, y, days] = [0, 1, 2].map((part) => events.map((event) => event[part]));
  return createCatalog({ x, y, time: days.map((day) => day * DAY_MS) }, { space: 'planar' });
}

async function clutter(catalog, options) {
  const detection = await detect(catalog, { method: 'clutter', ...options });
  const { distance, probability, entropy = [], mixture, parameters } = detection;
  const numbers = [...distance, ...probability, ...entropy, parameters.rho, ...Object.values(mixture)];
  expect(numbers.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
  return detection;
}

test('K is lowered to N − 1, with a warning', async () => {
  const detection = await clutter(
    planar(5, (i) => [i * i, i, i]),
    { k: 5 },
  );
  expect(detection.parameters.k).toBe(4);
  expect(detection.warnings).toContainEqual(
    expect.objectContaining({ code: 'k-lowered', details: { asked: 5, k: 4 } }),
  );
});

test('events at one place are judged by time alone, in events a day', async () => {
  const catalog = planar(3000, (i, random) => [5, 5, i < 1000 ? 1000 * random() : 500 + 10 * random()]);
  const { parameters, mixture } = await clutter(catalog, { k: 10 });
  expect([parameters.rho, mixture.dimension, mixture.unit]).toEqual([1, 1, 'day']);
  expect(mixture.featureIntensity / 201).toBeCloseTo(1, 1);
  expect(mixture.clutterIntensity).toBeCloseTo(1, 1);
});

test.each(['euclidean', 'maximum'])('events at one time are judged by place alone, per unit² (%s)', async (metric) => {
  const catalog = planar(8000, (i, random) =>
    i < 4000 ? [100 * random(), 100 * random(), 0] : [random(), random(), 0],
  );
  const { parameters, mixture } = await clutter(catalog, { k: 5, metric });
  expect([parameters.rho, mixture.dimension, mixture.unit]).toEqual([0, 2, 'unit²']);
  expect(mixture.featureIntensity / 4000).toBeCloseTo(1, 1);
  expect(mixture.clutterIntensity / 0.4).toBeCloseTo(1, 1);
});

test.each(['euclidean', 'maximum'])('space-time intensities are in events per unit² day (%s)', async (metric) => {
  const box = (side, random) => [side * random(), side * random(), 10 * side * random()];
  const { mixture } = await clutter(
    planar(40_000, (i, random) => box(i % 2 ? 100 : 1, random)),
    { k: 4, rho: 0.1, metric },
  );
  expect(mixture.unit).toBe('unit² day');
  // The box's faces hide some neighbours, which lowers both estimates a little.
  expect(Math.abs(mixture.featureIntensity / (20_000 / 10) - 1)).toBeLessThan(0.1);
  expect(Math.abs(mixture.clutterIntensity / (20_000 / 1e7) - 1)).toBeLessThan(0.1);
  expect(mixture.featureShare).toBeCloseTo(0.5, 2);
});

test('identical events leave a component empty, so all are clutter', async () => {
  const detection = await clutter(planar(50_000, () => [1, 2, 3]));
  expect(detection.background.every(Boolean)).toBe(true);
  expect(detection.clusters).toEqual([]);
  expect(codesOf(detection)).toEqual(['weak-separation']);
});

test('exact duplicates take the least positive distance, and are features', async () => {
  const catalog = planar(30_000, (i, random) => (i < 300 ? [random(), random(), 1 + random()] : [i % 3, 0, 0]));
  const { distance, background } = await clutter(catalog, { k: 8 });
  expect(distance[0]).toBe(Math.min(...distance.subarray(-300)));
  expect(background.subarray(0, -300).some(Boolean)).toBe(false);
});

test('uniform noise gets the weak-separation warning, and a real feature does not', async () => {
  const noise = (i, random) => [random(), random(), random()];
  expect(codesOf(await clutter(planar(2000, noise), { k: 10 }))).toContain('weak-separation');
  const withFeature = planar(2000, (i, random) => noise(i, random).map((value) => (i < 500 ? value / 10 : value)));
  expect(codesOf(await clutter(withFeature, { k: 10 }))).toEqual([]);
});

test("rho 'area' is the diameter of a disc as large as the hull, over the span", async () => {
  const corners = [
    [0, 0, 0],
    [4, 0, 1],
    [4, 9, 2],
    [0, 9, 3],
    [1, 1, 10],
  ];
  const { parameters } = await clutter(
    planar(5, (i) => corners[i]),
    { k: 1, rho: 'area' },
  );
  expect(parameters.rho).toBeCloseTo((2 * Math.sqrt(36 / Math.PI)) / 10, 12);

  const onLine = await clutter(
    planar(5, (i) => [3 * i, 4 * i, i]),
    { k: 1, rho: 'area' },
  );
  expect(onLine.parameters.rho).toBe(5);
  expect(codesOf(onLine)).toContain('flat-hull');
});

test('automatic K on a sample gives the labels of that K when it is given', async () => {
  const catalog = planar(21_000, (i, random) =>
    [random(), random(), random()].map((value) => (i % 3 ? value : value / 9)),
  );
  const automatic = await clutter(catalog);
  expect(automatic.entropy).toHaveLength(40);
  expect((await clutter(catalog, automatic.parameters)).cluster).toEqual(automatic.cluster);
});

test('distances whose cubes underflow still give a mixture', async () => {
  const catalog = planar(200, (i, random) => (i < 120 ? [0, 0, i] : [random(), random(), i]));
  const { background } = await clutter(catalog, { k: 5, rho: 1e-104 });
  expect(background.indexOf(1)).toBe(120);
});
