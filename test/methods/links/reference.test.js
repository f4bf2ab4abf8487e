import { describe, expect, test } from 'vitest';
import { detect } from '../../../src/index.ts';
import { hasData, readCatalog, readJson, readRows } from '../../support/data.js';

const countsOf = ({ background, clusters }) => ({
  background: background.reduce((sum, flag) => sum + flag, 0),
  clusters: clusters.length,
  largest: Math.max(...clusters.map(({ size }) => size)),
});

function expectExact(detection, expected) {
  const { split, threshold, background, clusters, largest } = expected;
  expect({ split: detection.split, threshold: detection.parameters.threshold }).toEqual({ split, threshold });
  expect(countsOf(detection)).toEqual({ background, clusters, largest });
  const bin = detection.curves.threshold.indexOf(threshold);
  expect(detection.curves.background[bin]).toBe(background);
  expect(Math.abs(detection.curves.links[bin] - expected.links)).toBeLessThanOrEqual(0.001 * expected.links);
}

const SMALL = ['italy', 'landers', 'laquila', 'new-zealand', 'world'];
const LARGE = ['ridgecrest', 'socal-m3', 'socal-m2.5'];
const SIMULATED = ['dense', 'faults', 'mainshock', 'quiet', 'unclustered'].flatMap((kind) => [
  `${kind}-1`,
  `${kind}-2`,
]);

describe.skipIf(!hasData)('links on the reference catalogues', () => {
  test.each([...SMALL, 'ridgecrest', 'socal-m3'])('%s splits as the all-pairs reference does', async (name) => {
    const options = LARGE.includes(name) ? { method: 'links', exact: true } : undefined;
    const detection = await detect(readCatalog(`catalogs/${name}.csv`), options);
    expect(detection.curves.sampled).toBe(false);
    expectExact(detection, readJson('expected/links.json')[name]);
  });

  test.each(SIMULATED)('the simulated %s splits as the all-pairs reference does', async (name) => {
    const detection = await detect(readCatalog(`simulated/${name}.csv`), { method: 'links', exact: true });
    expectExact(detection, readJson('expected/simulated.json')[name]);
    expect(detection.warnings.map(({ code }) => code)).toEqual(name.startsWith('unclustered') ? ['no-split'] : []);
  });

  test.each(LARGE)('a sample of the pairs of %s gives the same split within two bins', async (name) => {
    const catalog = readCatalog(`catalogs/${name}.csv`);
    const { split, threshold, background, clusters, largest, links } = readJson('expected/links.json')[name];
    const detection = await detect(catalog);
    expect(detection.curves.sampled).toBe(true);
    expect(detection.split).toBe(split);
    expect(Math.round(10 * Math.abs(detection.parameters.threshold - threshold))).toBeLessThanOrEqual(2);
    expect(detection.warnings.map(({ code }) => code)).toEqual(split === 'none' ? ['no-split'] : []);
    expect(detection.curves.links[detection.curves.threshold.indexOf(threshold)] / links).toBeCloseTo(1, 1);
    expect(countsOf(await detect(catalog, { method: 'links', threshold }))).toEqual({ background, clusters, largest });
  });

  test.each(['laquila', 'new-zealand', 'socal-m3'])(
    "each event of %s has the reference's strongest link",
    async (name) => {
      const { strongest, strength } = await detect(readCatalog(`catalogs/${name}.csv`));
      const expected = readRows(`expected/${name}.links.csv`);
      expect([...strongest]).toEqual(expected.map((row) => row.strongest));
      expect(strength[0]).toBe(-Infinity);
      expect(expected.filter((row, i) => i > 0 && !(Math.abs(row.strength - strength[i]) < 1e-5))).toEqual([]);
    },
  );

  test('the Zaliapin proximity gives the labels that were published with SusClust', async () => {
    const options = { method: 'links', proximity: { kind: 'zaliapin', b: 0.95 }, threshold: 4.2864 };
    const { background } = await detect(readCatalog('catalogs/socal-m3.csv'), options);
    const published = readRows('expected/socal-m3.susclust.csv');
    expect(published).toHaveLength(background.length);
    expect(published.filter((row, i) => row.background !== background[i]).length).toBeLessThanOrEqual(3);
  });
});
