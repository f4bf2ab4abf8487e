import { describe, expect, test } from 'vitest';
import { createCatalog, detect } from '../../../src/index.ts';
import { hasData, readCatalog, readJson, readRows } from '../../support/data.js';

const sum = (flags) => flags.reduce((total, flag) => total + flag, 0);
const clutter = (name, options) => detect(readCatalog(`catalogs/${name}.csv`), { method: 'clutter', ...options });

describe.skipIf(!hasData)('clutter on the reference catalogues', () => {
  test("L'Aquila gives all of Table 6: 186 and 263, then 43 and 4 against the spatial method", async () => {
    const { background } = await clutter('laquila', { k: 12 });
    const spatial = (await clutter('laquila', { k: 12, rho: 0 })).background;
    expect([sum(background), background.length - sum(background)]).toEqual([186, 263]);
    expect(background.filter((flag, i) => flag && !spatial[i])).toHaveLength(43);
    expect(background.filter((flag, i) => !flag && spatial[i])).toHaveLength(4);
  });

  test.each([
    ['laquila k=12', { k: 12 }],
    ['laquila k=12 rho=0', { k: 12, rho: 0 }],
    ['landers k=25', { k: 25 }],
    ['new-zealand k=10', { k: 10 }],
    ['laquila', {}],
    ['landers', {}],
    ['italy', {}],
    ['socal-m3', {}],
  ])('%s has the K, rho, counts, density ratio and clusters of the reference', async (name, options) => {
    const expected = readJson('expected/clutter.json')[name];
    const { parameters, background, mixture, clusters, entropy } = await clutter(name.split(' ')[0], options);
    expect(parameters.k).toBe(expected.k);
    expect(parameters.rho).toBeCloseTo(expected.rho, 6);
    expect(sum(background)).toBe(expected.background);
    expect(mixture.featureIntensity / mixture.clutterIntensity / expected.densityRatio).toBeCloseTo(1, 2);
    const sizes = clusters.map(({ size }) => size).sort((a, b) => b - a);
    expect(sizes.slice(0, 4)).toEqual(expected.largestClusters);
    expect(entropy?.length).toBe(options.k ? undefined : 40);
  });

  test.each([
    ['laquila', 12],
    ['new-zealand', 10],
  ])("each event of %s has the reference's distance and label", async (name, k) => {
    const { distance, background } = await clutter(name, { k });
    const expected = readRows(`expected/${name}.clutter-k${k}.csv`);
    expect([...background]).toEqual(expected.map(({ feature }) => 1 - feature));
    const isClose = (row, i) => Math.abs(row.distance - distance[i]) <= Math.max(1e-5 * row.distance, 0.001);
    expect(expected.filter((row, i) => !isClose(row, i))).toEqual([]);
  });

  test('foot-and-mouth has 112 clutter events of 648, in metres or in kilometres', async () => {
    const metres = readCatalog('catalogs/foot-and-mouth.csv');
    const columns = { time: metres.time, x: metres.x.map((m) => m / 1000), y: metres.y.map((m) => m / 1000) };
    const inMetres = await detect(metres, { k: 10, method: 'clutter' });
    const inKilometres = await detect(createCatalog(columns, { space: 'planar' }), { k: 10, method: 'clutter' });
    expect([sum(inMetres.background), metres.length]).toEqual([112, 648]);
    expect(inKilometres.background).toEqual(inMetres.background);
    expect(inKilometres.cluster).toEqual(inMetres.cluster);
  });

  test('the mixture converges on socal-m2.5, whose densities underflow', async () => {
    const { mixture, probability } = await clutter('socal-m2.5', { k: 25 });
    expect(mixture.converged).toBe(true);
    expect(probability.every((p) => p >= 0 && p <= 1)).toBe(true);
  });
});
