import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { catalogStatistics, createCatalog, detect } from '../../src/index.ts';
import { createRandom } from '../../src/random.ts';
import { simulateEtas } from '../../src/validate/index.ts';
import { hasData, readCatalog } from '../support/data.js';

const DAY = 86_400_000;

const atTimes = (time, magnitude) => createCatalog({ time, x: time.map(() => 0), y: time.map(() => 0), magnitude });
const withMagnitudes = (magnitude) =>
  atTimes(
    Array.from(magnitude, (_, i) => i),
    magnitude,
  );
const repeated = (...runs) => runs.flatMap(([value, count]) => Array(count).fill(value));

describe('magnitudes', () => {
  test('are counted in bins of 0.1, with halves rounded up and missing ones left out', () => {
    const { magnitudes } = catalogStatistics(withMagnitudes([3.04, 2.95, 3.05, NaN, -0.31, 1.15, Math.fround(1.15)]));
    expect([...magnitudes.magnitude]).toEqual([-0.3, 1.2, 3, 3.1]);
    expect([...magnitudes.count]).toEqual([1, 2, 2, 1]);
    expect([...magnitudes.cumulative]).toEqual([6, 5, 3, 1]);
  });

  test('give Mc as the fullest bin plus 0.2, and b from the events that reach it', () => {
    const catalog = withMagnitudes(repeated([2, 10], [2.1, 50], [2.2, 50], [2.3, 20], [2.5, 20]));
    const { completeness, bValue } = catalogStatistics(catalog);
    expect(completeness).toBe(2.3);
    // The mean is 2.4, so b = log10(1 + 0.1/0.1)/0.1, and the mean's error is 0.1/√39.
    expect(bValue).toEqual({
      value: expect.closeTo(3.0103, 4),
      error: expect.closeTo((2.302585 * 3.0103 ** 2 * 0.1) / Math.sqrt(39), 4),
      events: 40,
      minMagnitude: 2.3,
      magnitudeStep: 0.1,
    });
  });

  test.each([0.001, 0.1, 0.5])('rounded to %d give back the b-value that they were drawn with', (step) => {
    const { catalog } = simulateEtas({ A: 0, background: 20_000, b: 0.9, maxMagnitude: 12 });
    const { bValue } = catalogStatistics(withMagnitudes(catalog.magnitude.map((m) => Math.round(m / step) * step)));
    expect(bValue.magnitudeStep).toBe(Math.max(step, 0.1));
    expect(bValue.error).toBeLessThan(0.02);
    expect(Math.abs(bValue.value - 0.9)).toBeLessThan(3 * bValue.error);
  });

  test.each([
    ['missing', repeated([NaN, 100])],
    ['all equal', repeated([3, 100])],
    ['few', [2, 2, 2.5, 3, 4]],
  ])('that are %s give no Mc and no b', (_, magnitudes) => {
    expect(catalogStatistics(withMagnitudes(magnitudes))).toMatchObject({ completeness: undefined, bValue: undefined });
  });
});

describe('the Poisson checks', () => {
  test('give the distance and the dispersion that counting does', () => {
    // Three bins of 100 ms hold 12, 2 and 1 events, and 12 of the 15 have come after 12 ms.
    const { all } = catalogStatistics(atTimes([...Array(12).keys(), 150, 160, 299])).poisson;
    expect(all.ksDistance).toBeCloseTo(12 / 15 - 12 / 300, 12);
    expect(all.dispersion).toBeCloseTo((49 + 9 + 16) / 2 / 5, 12);
    expect(all.consistent).toBe(false);
  });

  test('match the tables of Kolmogorov and of χ²', () => {
    // 505 events make 101 bins. The tables give 129.56 for χ² at 97.5%, and 1.358/(√n + 0.12) for the distance at 5%.
    const gap = 1.358 / (Math.sqrt(505) + 0.12);
    const times = Array.from({ length: 505 }, (_, i) => (i === 504 ? 1 : Math.max(0, (i + 1) / 505 - gap)) * 1e9);
    const { all } = catalogStatistics(atTimes(times)).poisson;
    expect(all.ksPValue).toBeCloseTo(0.05, 3);
    expect(all.dispersionLimit).toBeCloseTo(1.2956, 3);
  });

  test.each([
    ['in milliseconds', (days) => days * DAY],
    ['in whole days', (days) => Math.floor(days) * DAY],
  ])('pass about 19 in 20 Poisson processes recorded %s', (_, record) => {
    const random = createRandom(1);
    const draw = () => atTimes(Array.from({ length: 300 }, () => record(40 * random())));
    const passed = Array.from({ length: 400 }, draw).filter(
      (catalog) => catalogStatistics(catalog).poisson.all.consistent,
    );
    expect(passed.length).toBeGreaterThan(365);
    expect(passed.length).toBeLessThan(398);
  });

  test("judge the background over the whole catalogue's span", async () => {
    const time = Array.from({ length: 40 }, (_, i) => i * 1000);
    const catalog = createCatalog({ time, x: time.map((_, i) => Math.min(i, 19) * 5), y: time.map(() => 0) });
    const { background } = catalogStatistics(
      catalog,
      await detect(catalog, { method: 'links', threshold: -5 }),
    ).poisson;
    expect(background).toMatchObject({ events: 20, ksDistance: expect.closeTo(20 / 39, 3), consistent: false });
  });

  test.each([
    ['no events', []],
    ['nine events', [...Array(9).keys()]],
    ['events at one time', repeated([5, 50])],
  ])('are absent for %s', (_, times) => {
    expect(catalogStatistics(atTimes(times)).poisson).toEqual({});
  });
});

test('every number is finite, whatever the catalogue', () => {
  const time = fc.oneof(fc.nat(3), fc.integer({ min: -8e15, max: 8e15 }));
  const magnitude = fc.oneof(fc.constantFrom(NaN, 2, 2.1, 3), fc.double({ min: -1e15, max: 1e15 }));
  const numbersIn = (value) =>
    typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [Number(value ?? 0)];
  fc.assert(
    fc.property(fc.array(fc.tuple(time, magnitude), { maxLength: 150, size: 'max' }), (events) => {
      const catalog = atTimes(
        events.map((event) => event[0]),
        events.map((event) => event[1]),
      );
      expect(numbersIn(catalogStatistics(catalog)).every(Number.isFinite)).toBe(true);
    }),
  );
});

test('a detection of another catalogue and a bad option are refused', async () => {
  const catalog = withMagnitudes([3, 4]);
  const other = await detect(withMagnitudes([3, 5]));
  expect(() => catalogStatistics(catalog, other)).toThrow('another catalogue');
  expect(() => catalogStatistics(catalog, undefined, { magnitudeStep: 0 })).toThrow('magnitudeStep must be');
  expect(() => catalogStatistics(catalog, undefined, { mc: 3 })).toThrow('mc is not an option');
});

describe.skipIf(!hasData)('on real catalogues', () => {
  test('Italy has b = 1.015 ± 0.022 from magnitude 3', () => {
    const { bValue } = catalogStatistics(readCatalog('catalogs/italy.csv'), undefined, { completeness: 3 });
    expect([bValue.value, bValue.error]).toEqual([expect.closeTo(1.015, 3), expect.closeTo(0.022, 3)]);
  });

  test("Southern California's dispersion falls from over 100 to about 1 in the background", async () => {
    const catalog = readCatalog('catalogs/socal-m3.csv');
    const { all, background } = catalogStatistics(catalog, await detect(catalog)).poisson;
    expect(all.dispersion).toBeGreaterThan(100);
    expect(background.dispersion).toBeGreaterThan(0.9);
    expect(background.dispersion).toBeLessThan(1.2);
  });
});
