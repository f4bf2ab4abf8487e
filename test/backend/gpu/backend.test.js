// The kernels run here as JavaScript. test/browser/gpu.test.js runs them as shaders.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { LinkSearch } from '../../../src/backend/cpu/link-search.ts';
import { NeighbourSearch } from '../../../src/backend/cpu/neighbour-search.ts';
import { allNeighbours, allStrengths } from '../../support/all-pairs.js';
import { catalogs, latticeCatalogs, PROXIMITIES } from '../../support/arbitrary.js';
import { expectStrongest, pairsAbove } from './expectations.js';
import { bursts, catalogOf, DAY_MS, DEGENERATE_CASES, HARD_CASES } from './hard-cases.js';
import { binsOn, cloudOf, collect, cpu, ETAS, everyPair, gpu, modelOf, task } from './questions.js';
import { scriptDevice } from './script-device.js';

describe.each(Object.keys(PROXIMITIES))('with any %s proximity', (kind) => {
  const holds = (check) => fc.assert(fc.asyncProperty(catalogs(), PROXIMITIES[kind], check), { numRuns: 25 });

  test('the strongest links are those of a loop over all pairs', () =>
    holds(async (catalog, proximity) => {
      expectStrongest(catalog, proximity, await gpu().strongestLinks(modelOf(catalog, proximity), task));
    }));

  test('pair strengths are within 0.001', () =>
    holds(async (catalog, proximity) => {
      const found = await gpu().pairStrengths(modelOf(catalog, proximity), everyPair(catalog));
      const errors = allStrengths(catalog, proximity)
        .flat()
        .map((strength, i) => Math.abs(strength - found[i]));
      expect(errors.filter((error) => !(error < 1e-3))).toEqual([]);
    }));

  test('the links above a threshold are those of a loop over all pairs', () =>
    holds(async (catalog, proximity) => {
      const strengths = allStrengths(catalog, proximity)
        .flat()
        .sort((a, b) => b - a);
      const threshold = (strengths[strengths.length >> 2] ?? 0) - 1e-5;
      const found = await collect(gpu().linksAbove(modelOf(catalog, proximity), threshold, task));
      expect(found).toEqual(pairsAbove(catalog, proximity, threshold));
    }));
});

test.each(['euclidean', 'maximum'])('%s neighbours on a lattice go to the earlier event on ties, for any K', (metric) =>
  fc.assert(
    fc.asyncProperty(latticeCatalogs, fc.integer({ min: 1, max: 100 }), async (catalog, wanted) => {
      const k = Math.min(wanted, catalog.length - 1);
      // Whole squares, so that the loop's ties are exact too.
      const squared = ({ distance }) => Math.round(distance ** 2);
      const expected = allNeighbours(catalog, { rho: 0, metric }).flatMap((others) =>
        others
          .sort((a, b) => squared(a) - squared(b) || a.event - b.event)
          .slice(0, k)
          .map(({ event }) => event),
      );
      expect([...(await gpu().nearestNeighbours(cloudOf(catalog, 0, metric), { k }, task))]).toEqual(expected);
    }),
    { numRuns: 25 },
  ),
);

test('the neighbours of chosen rows come in the order of the rows', async () => {
  const catalog = bursts(500);
  const rows = Uint32Array.of(0, 7, 250, 499);
  const all = allNeighbours(catalog, { rho: 0.1 });
  const expected = [...rows].flatMap((row) => all[row].slice(0, 40).map(({ event }) => event));
  expect([...(await gpu().nearestNeighbours(cloudOf(catalog, 0.1), { k: 40, rows }, task))]).toEqual(expected);
});

test.each(Object.entries({ ...HARD_CASES, ...DEGENERATE_CASES }))("%s get the CPU's answers", async (_, catalog) => {
  for (const proximity of [ETAS, { kind: 'zaliapin' }, { kind: 'exponential', range: 2 }]) {
    const model = modelOf(catalog, proximity);
    expect(await gpu().strongestLinks(model, task)).toEqual(await cpu().strongestLinks(model, task));
    expect(await binsOn(gpu(), model)).toBe(await binsOn(cpu(), model));
    expect(await collect(gpu().linksAbove(model, -1, task))).toEqual(await collect(cpu().linksAbove(model, -1, task)));
  }
  for (const cloud of [cloudOf(catalog, 0), cloudOf(catalog, 1), cloudOf(catalog, 1e4, 'maximum')]) {
    const query = { k: Math.min(12, catalog.length - 1) };
    expect(await gpu().nearestNeighbours(cloud, query, task)).toEqual(
      await cpu().nearestNeighbours(cloud, query, task),
    );
  }
});

test.each([
  { c: 1e-30 },
  { c: 1e30 },
  { d0: 1e-30 },
  { d0: 1e30 },
  { p: 1e25 },
  { q: 500 },
  { alpha: 1e25 },
  { gamma: 10 },
])("a proximity with %o, near or beyond a float's range, gets the CPU's answers", async (parameters) => {
  const model = modelOf(bursts(200), { ...ETAS, ...parameters });
  expect(await gpu().strongestLinks(model, task)).toEqual(await cpu().strongestLinks(model, task));
  expect(await binsOn(gpu(), model)).toBe(await binsOn(cpu(), model));
});

test.each([0, 1])('%i events have no link, and need no kernel', async (length) => {
  const device = scriptDevice();
  const model = modelOf(bursts(length));
  expect([...(await gpu(device).strongestLinks(model, task)).strongest]).toEqual(Array(length).fill(-1));
  expect(await collect(gpu(device).linksAbove(model, -100, task))).toEqual([]);
  expect(device.counts.compiled).toBe(0);
});

test('a pair exactly on the edge of a bin is not rounded out of it', async () => {
  // With t in years, η = 1 · 1^df · 10^−m, so the strength is the magnitude.
  const catalog = catalogOf(2, (i) => [i * 365.25 * DAY_MS, i, 0, 0.5], 'planar');
  const low = scriptDevice({ corrupt: (outputs) => outputs.map((value) => value - 1e-6) });
  const pairs = { earlier: Uint32Array.of(0, 0, 0), later: Uint32Array.of(1, 1, 1) };
  const strengths = await gpu(low).pairStrengths(modelOf(catalog, { kind: 'zaliapin' }), pairs);
  for (const strength of strengths) expect(strength).toBeCloseTo(0.5, 12);
});

test('all pairs of 700 events stream in bounded batches, each pair once', async () => {
  const pairs = await collect(gpu().linksAbove(modelOf(bursts(700)), -1e300, task));
  expect([pairs.length, new Set(pairs).size]).toEqual([244_650, 244_650]);
});

test('one kernel serves every question about a model, and is released with its device', async () => {
  const device = scriptDevice();
  const [backend, model] = [gpu(device), modelOf(bursts(100))];
  await backend.strongestLinks(model, task);
  await backend.pairStrengths(model, everyPair(model.time));
  await collect(backend.linksAbove(model, -5, task));
  await backend.dispose();
  expect(device.counts).toMatchObject({ compiled: 1, disposed: 1, closed: 1 });
});

test('on an ordinary catalogue the kernels settle every row, with no search on the CPU', async () => {
  const searches = [vi.spyOn(LinkSearch.prototype, 'strongest'), vi.spyOn(NeighbourSearch.prototype, 'nearest')];
  const calls = () => searches.map(({ mock }) => mock.calls.length > 0);
  const search = async (catalog) => {
    await gpu().strongestLinks(modelOf(catalog), task);
    await gpu().nearestNeighbours(cloudOf(catalog, 0.1), { k: 40 }, task);
  };
  await search(bursts(2000));
  expect(calls()).toEqual([false, false]);
  await search(DEGENERATE_CASES['identical events']);
  expect(calls()).toEqual([true, true]);
  vi.restoreAllMocks();
});

test('pruning skips over nine tenths of the work on 6,000 events, and changes no answer', async () => {
  const cloud = cloudOf(bursts(6000), 0.1);
  const query = { k: 12, rows: Uint32Array.from({ length: 60 }, (_, i) => 100 * i) };
  const [pruned, whole] = [scriptDevice(), scriptDevice()];
  const answer = await gpu(pruned).nearestNeighbours(cloud, query, task);
  expect(await gpu(whole, { pruning: false }).nearestNeighbours(cloud, query, task)).toEqual(answer);
  expect(pruned.counts.measured).toBeLessThan(whole.counts.measured / 10);
});

test("threads that keep running out of their budget still give the CPU's answers", async () => {
  const hurried = () => gpu(scriptDevice({ override: { budget: 20 } }));
  const [model, cloud] = [modelOf(bursts(1000)), cloudOf(bursts(1000), 0.1)];
  expect(await hurried().strongestLinks(model, task)).toEqual(await cpu().strongestLinks(model, task));
  expect(await hurried().nearestNeighbours(cloud, { k: 5 }, task)).toEqual(
    await cpu().nearestNeighbours(cloud, { k: 5 }, task),
  );
  expect(await collect(hurried().linksAbove(model, -4, task))).toEqual(
    await collect(cpu().linksAbove(model, -4, task)),
  );
});
