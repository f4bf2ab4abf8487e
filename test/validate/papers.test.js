import { max, mean, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { ALLOWANCE, GROUPS, measureCell, readCells } from '../../scripts/validate/clutter-tables.js';
import { LEAST_SHARE } from '../../scripts/validate/criteria.js';
import { EXPONENTIAL } from '../../scripts/validate/epidemic.js';
import { PAPER_CATALOGUE } from '../../scripts/validate/etas.js';
import { epidemicStrength, etasStrength } from '../../scripts/validate/formulas.js';
import { overSeeds } from '../../scripts/validate/seeds.js';
import { scoreDirectPairs, scoreTrees } from '../../scripts/validate/thresholds.js';
import * as engine from '../../src/index.ts';
import * as validate from '../../src/validate/index.ts';
import { hasData, readCatalog, readJson, readRows } from '../support/data.js';

const api = { ...engine, ...validate };

describe('J2 of the direct pairs at n2* averages within 10% of its maximum', () => {
  async function meanShare(seeds, simulate, proximity, formula) {
    const shares = await overSeeds(seeds, async (seed) => {
      const simulation = simulate(seed);
      const detection = await api.detect(simulation.catalog, { method: 'links', proximity, likelihood: true });
      const { j2, bestJ2 } = await scoreDirectPairs(api, simulation, detection, formula(simulation.catalog));
      return j2 / bestJ2;
    });
    // The engine's pairs and the plain loop's are counted apart, and must agree.
    expect(max(shares)).toBeLessThan(1.001);
    return mean(shares);
  }

  // One seed each, as a run has some 200 million pairs. `npm run validate` takes the mean of ten.
  test.each([10, 20, 50])('on the epidemic model with D/d0 = %d', async (D) => {
    const simulate = (seed) => api.simulateEpidemic({ D, seed });
    expect(await meanShare(1, simulate, EXPONENTIAL, epidemicStrength)).toBeGreaterThanOrEqual(LEAST_SHARE);
  });

  test("on ETAS catalogues like the paper's", async () => {
    const simulate = (seed) => api.simulateEtas({ ...PAPER_CATALOGUE, seed });
    expect(await meanShare(10, simulate, { kind: 'etas' }, etasStrength)).toBeGreaterThanOrEqual(LEAST_SHARE);
  });
});

describe.skipIf(!hasData)("an independent simulator's catalogues", () => {
  const names = ['dense', 'faults', 'mainshock', 'quiet', 'unclustered'].flatMap((kind) => [`${kind}-1`, `${kind}-2`]);

  test.each(names)('%s gives the expected split and scores', async (name) => {
    const expected = readJson('expected/simulated.json')[name];
    const catalog = readCatalog(`simulated/${name}.csv`);
    const source = readRows(`simulated/${name}.csv`);
    const rows = Array.from(catalog.row, (row) => source[row]);
    const truth = {
      background: rows.map((row) => Number(row.true_parent < 0)),
      cluster: rows.map((row) => row.true_cluster),
    };

    const detection = await api.detect(catalog, { method: 'links', exact: true });
    expect([detection.split, sum(detection.background)]).toEqual([expected.split, expected.background]);
    const scores = scoreTrees(api, { catalog, truth }, detection);
    for (const score of ['j1', 'j2', 'bestJ1', 'bestJ2']) {
      expect(Math.abs(scores[score] - expected[score]), score).toBeLessThanOrEqual(0.01);
    }
  });
});

describe.skipIf(!hasData)("Siino et al.'s tables", () => {
  test('have 96 and 24 cells that we are held to, and every cell is in one group', () => {
    const cells = readCells();
    expect(GROUPS.filter(({ held }) => held).map(({ has }) => cells.filter(has).length)).toEqual([96, 24]);
    expect(cells.map((cell) => GROUPS.filter(({ has }) => has(cell)).length)).toEqual(Array(224).fill(1));
  });

  test.each([
    ['ellipsoid', 5, 'euclidean', 1],
    ['ellipsoid', 10, 'maximum', 0.5],
    ['ellipsoids', 5, 'maximum', 0.02],
    ['ellipsoids', 10, 'euclidean', 0.5],
    ['cylinders', 5, 'euclidean', 0.02],
    ['cylinders', 10, 'spatial', null],
  ])('%s with K = %d, %s and ρ = %s is as accurate as in the paper', async (scenario, k, metric, rho) => {
    const wanted = { scenario, k, metric, rho, n_clutter: 400, n_per_feature: 200 };
    const cell = readCells().find((row) => Object.entries(wanted).every(([name, value]) => row[name] === value));
    expect((await measureCell(api, cell, 100)).accuracy).toBeGreaterThanOrEqual(cell.accuracy - ALLOWANCE);
  });
});
