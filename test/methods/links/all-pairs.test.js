import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detect, linkedPairs } from '../../../src/index.ts';
import { allStrengths, strengthFunction } from '../../support/all-pairs.js';
import { between, catalogs, latticeCatalogs, PROXIMITIES } from '../../support/arbitrary.js';

const ROUNDING = 1e-7;

async function collect(batches) {
  const pairs = new Map();
  for await (const { earlier, later, strength } of batches) {
    earlier.forEach((j, at) => {
      expect(pairs.has(`${j}>${later[at]}`)).toBe(false);
      pairs.set(`${j}>${later[at]}`, strength[at]);
    });
  }
  return pairs;
}

describe.each(Object.keys(PROXIMITIES))('with any valid %s proximity', (kind) => {
  const forAll = (check, numRuns) =>
    fc.assert(
      fc.asyncProperty(catalogs({ maxLength: 300 }), PROXIMITIES[kind], async (catalog, proximity) =>
        check(await detect(catalog, { method: 'links', proximity }), allStrengths(catalog, proximity), catalog),
      ),
      { numRuns },
    );

  test('the pruned search finds the strongest of all earlier links', () =>
    forAll(({ strongest, strength }, rows) => {
      const isRight = (row, i) =>
        i === 0
          ? strongest[0] === -1 && strength[0] === -Infinity
          : Math.max(...row) - row[strongest[i]] < ROUNDING && Math.abs(row[strongest[i]] - strength[i]) < ROUNDING;
      expect(rows.findIndex((row, i) => !isRight(row, i))).toBe(-1);
    }, 60));

  test('the curves count the pairs and the background at each threshold', () =>
    forAll(({ curves }, rows) => {
      const all = rows.flat();
      const best = rows.map((row) => Math.max(...row));
      const atLeast = (values, limit) => values.filter((value) => value >= limit).length;
      for (let bin = 0; bin < curves.threshold.length; bin += 17) {
        const [low, high] = [curves.threshold[bin] - ROUNDING, curves.threshold[bin] + ROUNDING];
        expect(curves.links[bin]).toBeGreaterThanOrEqual(atLeast(all, high));
        expect(curves.links[bin]).toBeLessThanOrEqual(atLeast(all, low));
        expect(rows.length - curves.background[bin]).toBeGreaterThanOrEqual(atLeast(best, high));
        expect(rows.length - curves.background[bin]).toBeLessThanOrEqual(atLeast(best, low));
      }
    }, 10));

  test('linkedPairs streams each pair above a threshold once', () =>
    forAll(async (detection, rows, catalog) => {
      const sorted = rows.flat().sort((a, b) => b - a);
      const threshold = (sorted[sorted.length >> 4] ?? 0) - 1e-4;
      const pairs = await collect(linkedPairs(catalog, detection, threshold));
      const expected = rows.flatMap((row, i) => row.flatMap((s, j) => (s >= threshold ? [[`${j}>${i}`, s]] : [])));
      expect(pairs.size).toBe(expected.length);
      expect(expected.filter(([pair, s]) => !(Math.abs(pairs.get(pair) - s) < ROUNDING))).toEqual([]);
    }, 10));
});

test.each([{ kind: 'etas' }, { kind: 'zaliapin' }, { kind: 'exponential', range: 1 }])(
  'exact ties go to the earliest event under $kind',
  (proximity) =>
    fc.assert(
      fc.asyncProperty(latticeCatalogs, async (catalog) => {
        const { strongest } = await detect(catalog, { method: 'links', proximity });
        const earliestBest = (row) => row.findIndex((s) => s > Math.max(...row) - 1e-12);
        expect([...strongest]).toEqual(allStrengths(catalog, proximity).map(earliestBest));
      }),
      { numRuns: 15 },
    ),
);

test("a caller's own function gives what the built-in proximity of the same formula gives", () =>
  fc.assert(
    fc.asyncProperty(catalogs(), between(-9, -2), async (catalog, threshold) => {
      const proximity = { kind: 'custom', strength: strengthFunction(catalog) };
      const custom = await detect(catalog, { method: 'links', proximity, threshold });
      const builtIn = await detect(catalog, { method: 'links', threshold });
      expect(custom.background).toEqual(builtIn.background);
      expect(structuredClone(custom).parameters.proximity).toEqual({ kind: 'custom' });
      const pairs = await collect(linkedPairs(catalog, custom, threshold, { proximity }));
      expect([...pairs.keys()].sort()).toEqual(
        [...(await collect(linkedPairs(catalog, builtIn, threshold))).keys()].sort(),
      );
    }),
    { numRuns: 20 },
  ));

test("δLL is the paper's Eq. 2 at every threshold", () =>
  fc.assert(
    fc.asyncProperty(catalogs({ minLength: 2, maxLength: 80 }), async (catalog) => {
      const { curves, likelihood, parameters } = await detect(catalog, { method: 'links', likelihood: true });
      const rows = allStrengths(catalog);
      const mu = 10 ** parameters.threshold / 100;
      const total = (row) => row.reduce((sum, s) => sum + 10 ** s, 0);
      const loss = (threshold) =>
        rows.reduce(
          (sum, row) => sum + Math.log((total(row) + mu) / (total(row.filter((s) => s >= threshold)) + mu / 1e6)),
          0,
        );
      curves.threshold.forEach((threshold, bin) => {
        expect(likelihood.deltaLogLikelihood[bin]).toBeGreaterThan(loss(threshold - ROUNDING) - 1e-5);
        expect(likelihood.deltaLogLikelihood[bin]).toBeLessThan(loss(threshold + ROUNDING) + 1e-5);
      });
      expect(likelihood.z2.every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 10 },
  ));
