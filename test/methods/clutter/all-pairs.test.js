import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createCatalog, detect } from '../../../src/index.ts';
import { allNeighbours, distanceOf, eventsOf } from '../../support/all-pairs.js';
import { between, catalogs, columnsOf, eventRows, latticeCatalogs } from '../../support/arbitrary.js';

const DAY_MS = 86_400_000;
const ks = fc.integer({ min: 1, max: 45 });

describe.each(['euclidean', 'maximum'])('with the %s norm', (metric) => {
  test('each K-th distance is that of an all-pairs loop', () =>
    fc.assert(
      fc.asyncProperty(
        catalogs({ minLength: 2 }),
        ks,
        fc.oneof(fc.constant(0), between(0.001, 5)),
        async (catalog, k, rho) => {
          const { distance } = await detect(catalog, { method: 'clutter', k, rho, metric });
          const kth = allNeighbours(catalog, { rho, metric }).map((row) => row[Math.min(k, row.length) - 1].distance);
          const positive = kth.filter((d) => d > 1e-9);
          const least = positive.length > 0 ? Math.min(...positive) : 0;
          expect(kth.findIndex((d, i) => !(Math.abs(distance[i] - Math.max(d, least)) < 1e-6))).toBe(-1);
        },
      ),
      { numRuns: 60 },
    ));

  test('clusters join each feature to the features among its K nearest, the earlier on ties', () =>
    fc.assert(
      fc.asyncProperty(latticeCatalogs, ks, async (catalog, k) => {
        const { background, cluster } = await detect(catalog, { method: 'clutter', k, rho: 0, metric });
        let group = eventsOf(catalog);
        allNeighbours(catalog, { rho: 0, metric }).forEach((row, i) => {
          for (const { event } of row.slice(0, k)) {
            const [kept, merged] = [group[i], group[event]].sort((a, b) => a - b);
            if (!background[i] && !background[event]) group = group.map((id) => (id === merged ? kept : id));
          }
        });
        const shared = [...new Set(group)].filter((id) => group.indexOf(id) !== group.lastIndexOf(id));
        expect([...cluster]).toEqual(group.map((id) => shared.indexOf(id)));
      }),
      { numRuns: 40 },
    ));
});

test('automatic rho is the largest distance between events over the span', () =>
  fc.assert(
    fc.asyncProperty(catalogs({ minLength: 8 }), async (catalog) => {
      const { parameters } = await detect(catalog, { method: 'clutter', k: 1 });
      const events = eventsOf(catalog);
      const largest = Math.max(...events.map((a) => Math.max(...events.map((b) => distanceOf(catalog, a, b)))));
      expect((parameters.rho * (catalog.time.at(-1) - catalog.time[0])) / DAY_MS).toBeCloseTo(largest, 6);
    }),
  ));

test.each([
  ['links', { method: 'links', threshold: -5 }],
  ['clutter', { method: 'clutter', k: 5 }],
  ['clutter with the maximum norm', { method: 'clutter', k: 5, metric: 'maximum', rho: 'area' }],
  ['window', { method: 'window' }],
])('%s labels survive shuffled rows, a shift in time and a rotation across 180°', (name, options) =>
  fc.assert(
    fc.asyncProperty(eventRows({ minLength: 30, regions: [{ x: 13, y: 42, width: 2, height: 2 }] }), async (rows) => {
      // A rotation rounds distances afresh, so exact ties are set apart first.
      const events = rows.map((row, i) => ({ ...row, time: row.time + i, x: row.x + 1e-3 * Math.sin(i * i) }));
      const moved = events.map((row) => ({ ...row, time: row.time + 1e12, x: row.x + 167 }));
      moved.sort((a, b) => Math.sin(a.time) - Math.sin(b.time));
      const before = await detect(createCatalog(columnsOf(events)), options);
      const after = await detect(createCatalog(columnsOf(moved)), options);
      for (const label of ['background', 'cluster', 'parent', 'role'])
        expect(after[label], label).toEqual(before[label]);
    }),
    { numRuns: 25 },
  ),
);
