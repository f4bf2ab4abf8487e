import { describe, expect, test } from 'vitest';
import { simulateClutter, simulateEpidemic, simulateEtas } from '../../src/validate/index.ts';
import { eventsOf, expectUniform, expectWithinChance, refusalOf, sum } from './laws.js';

const DAY = 86_400_000;

describe.each([
  [simulateEtas, { background: 200 }, { background: 0 }],
  [simulateEpidemic, { K: 200, L: 10, descendants: 20 }, { K: 0 }],
  [simulateClutter, { scenario: 'ellipsoids' }, { clutter: 0, perFeature: 0 }],
])('%o', (simulate, options, nothing) => {
  test('repeats for a seed, which is 1 by default, and differs between seeds', () => {
    expect(simulate({ ...options, seed: 1 })).toEqual(simulate(options));
    expect(simulate({ ...options, seed: 2 }).catalog.x).not.toEqual(simulate(options).catalog.x);
  });

  test('gives rows in time order, and clusters of two or more in the order of their first events', () => {
    const { catalog, truth } = simulate(options);
    expect(catalog.time).toEqual(catalog.time.toSorted());
    expect([...catalog.row]).toEqual(eventsOf(catalog));
    const clusters = [...new Set(truth.cluster)].filter((cluster) => cluster !== -1);
    expect(clusters.length).toBeGreaterThan(2);
    expect(clusters).toEqual(eventsOf(clusters));
    expect(clusters.every((id) => truth.cluster.indexOf(id) < truth.cluster.lastIndexOf(id))).toBe(true);
  });

  test('can give no events', () => {
    const { catalog, truth } = simulate(nothing);
    expect([catalog.length, truth.background.length, truth.cluster.length, truth.parent.length]).toEqual([0, 0, 0, 0]);
  });
});

test.each([simulateEtas, simulateEpidemic])('the clusters of %o are its family trees', (simulate) => {
  const { background, cluster, parent } = simulate().truth;
  expect([...background]).toEqual([...parent].map((event) => Number(event < 0)));
  expect(parent.every((from, event) => from < 0 || (cluster[event] >= 0 && cluster[event] === cluster[from]))).toBe(
    true,
  );
  const founders = cluster.filter((id, event) => id >= 0 && background[event] === 1);
  expect([...founders]).toEqual(eventsOf(founders));
});

describe('the epidemic model', () => {
  const simulate = () => simulateEpidemic({ K: 4000, L: 20, descendants: 100, D: 30, d0: 2 });
  const distance = ({ x, y }, a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const direction = ({ x, y }, a, b) => Math.atan2(y[b] - y[a], x[b] - x[a]) / (2 * Math.PI) + 0.5;

  test('walks in steps uniform from D/2 to 3D/2', () => {
    const { catalog, truth } = simulate();
    const immigrants = eventsOf(catalog).filter((event) => truth.background[event]);
    expect(immigrants).toHaveLength(4000);
    expectUniform(immigrants.slice(1).map((event, i) => distance(catalog, immigrants[i], event) / 30 - 0.5));
    expectUniform(immigrants.slice(1).map((event, i) => direction(catalog, immigrants[i], event)));
  });

  test('puts descendants straight after their immigrant, one a day, at exponential distances', () => {
    const { catalog, truth } = simulate();
    const descendants = eventsOf(catalog).filter((event) => !truth.background[event]);
    expect(catalog.time.every((time, event) => time === event * DAY)).toBe(true);
    expect(descendants.every((event) => truth.cluster[event - 1] === truth.cluster[event])).toBe(true);
    expectUniform(descendants.map((event) => Math.exp(-distance(catalog, truth.parent[event], event) / 2)));
    expectUniform(descendants.map((event) => direction(catalog, truth.parent[event], event)));
  });

  test('gives one immigrant in L a Gaussian number of descendants', () => {
    const counts = [];
    for (const cluster of simulate().truth.cluster) if (cluster >= 0) counts[cluster] = (counts[cluster] ?? -1) + 1;
    const n = counts.length;
    expectWithinChance(n, 200, Math.sqrt(200));
    expectWithinChance(sum(counts) / n, 100, 10 / Math.sqrt(n));
    expectWithinChance(Math.sqrt(sum(counts.map((count) => (count - 100) ** 2)) / n), 10, 10 / Math.sqrt(2 * n));
  });
});

describe('the clutter scenarios', () => {
  const CENTRES = [
    [0.25, 0.25, 10],
    [0.75, 0.4, 25],
    [0.4, 0.75, 40],
  ];
  // Each turns a point of a feature into values that are uniform on [0, 1] if the point is uniform in the shape.
  const ellipsoid = (centre, axes) => (point) => [Math.hypot(...point.map((v, i) => (v - centre[i]) / axes[i])) ** 3];
  const cylinder =
    (centre) =>
    ([x, y, t]) => [(Math.hypot(x - centre[0], y - centre[1]) / 0.05) ** 2, t / 50];
  const layer =
    (from, days) =>
    ([x, y, t]) => [x, y, (t - from) / days];

  test.each([
    ['ellipsoid', [ellipsoid([0.5, 0.5, 25], [0.2, 0.15, 3.2])]],
    ['ellipsoids', CENTRES.map((centre) => ellipsoid(centre, [0.2, 0.15, 3.5]))],
    ['cylinders', CENTRES.map(cylinder)],
    ['layers', [layer(10, 5), layer(35, 5)]],
  ])('%s fills its shapes evenly, over even clutter', (scenario, features) => {
    const { catalog, truth } = simulateClutter({ scenario, clutter: 900, perFeature: 700 });
    const pointsOf = (cluster) =>
      eventsOf(catalog)
        .filter((event) => truth.cluster[event] === cluster)
        .map((event) => [catalog.x[event], catalog.y[event], catalog.time[event] / DAY]);
    const holds = (shape, points) => points.every((point) => shape(point).every((value) => value >= 0 && value <= 1));
    expect(catalog.space).toBe('planar');
    expect([...truth.background]).toEqual([...truth.cluster].map((cluster) => Number(cluster < 0)));
    expect([sum(truth.background), catalog.length]).toEqual([900, 900 + 700 * features.length]);

    const groups = eventsOf(features).map(pointsOf);
    const filled = features.map((shape) => [shape, groups.find((points) => holds(shape, points))]);
    for (const [shape, points] of [...filled, [layer(0, 50), pointsOf(-1)]]) {
      shape(points[0]).forEach((_, axis) => expectUniform(points.map((point) => shape(point)[axis])));
    }
  });
});

test.each([
  [simulateEpidemic, { L: 1, descendants: 5000 }, 'K'],
  [simulateEpidemic, { L: 0.5 }, 'L'],
  [simulateEpidemic, { d0: 0 }, 'd0'],
  [simulateEpidemic, { seed: 0.5 }, 'seed'],
  [simulateClutter, { scenario: 'spheres' }, 'scenario'],
  [simulateClutter, { scenario: 'layers', perFeature: 2_500_000 }, 'clutter'],
  [simulateClutter, { clutter: -1 }, 'clutter'],
  [simulateClutter, { noise: 10 }, 'noise'],
])('%o refuses %o', (simulate, options, option) => {
  expect(() => simulate(options)).toThrow(refusalOf(option));
});
