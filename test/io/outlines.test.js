import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clusterOutlines, createCatalog, detect } from '../../src/index.ts';
import { catalogs } from '../support/arbitrary.js';

/** Links everything into one cluster. */
const joinAll = (catalog) => detect(catalog, { method: 'links', proximity: { kind: 'zaliapin' }, threshold: -100 });

async function outlineOf(places, space) {
  const [x, y] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const catalog = createCatalog({ time: places.map((_, i) => i * 1000), x, y }, { space });
  return clusterOutlines(catalog, await joinAll(catalog)).features[0];
}

const ringsOf = ({ geometry }) => (geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat());
const signedArea = (ring) =>
  ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y - 2 * ring[0][1]), 0) / 2;
const holds = (feature, ...places) => places.map((place) => booleanPointInPolygon(place, feature));

test('an outline is the hull with a small margin, and describes its cluster', async () => {
  const outline = await outlineOf([
    [10, 0],
    [11, 0],
    [11, 1],
    [10, 1],
    [10.5, 0.5],
  ]);
  expect(signedArea(ringsOf(outline)[0])).toBeCloseTo(1.15, 1);
  expect(outline.properties).toMatchObject({
    cluster: 0,
    size: 5,
    start: '1970-01-01T00:00:00.000Z',
    end: '1970-01-01T00:00:04.000Z',
    maxMagnitude: null,
  });
});

test('one across 180° is two small parts', async () => {
  const outline = await outlineOf([
    [179, -30],
    [-179, -30],
    [179.5, -31],
  ]);
  expect(ringsOf(outline).map((ring) => signedArea(ring) < 1)).toEqual([true, true]);
  expect(holds(outline, [179.9, -30.2], [-179.9, -30.2], [0, -30.2])).toEqual([true, true, false]);
});

test.each([1, -1])('one round a pole (%i) covers the pole', async (side) => {
  const outline = await outlineOf([0, 100, -120].map((longitude) => [longitude, side * 85]));
  expect(outline.geometry.type).toBe('Polygon');
  expect(holds(outline, [50, side * 89.9], [-179, side * 89], [0, side * 80], [0, -side * 89])).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('events at one spot or in a line still get an area', async () => {
  for (const space of ['geographic', 'planar']) {
    for (const places of [Array(5).fill([0, 0]), Array(5).fill([180, 45]), [1, 4, 2, 3, 0].map((step) => [step, 0])]) {
      const outline = await outlineOf(places, space);
      expect(holds(outline, ...places)).not.toContain(false);
      expect(signedArea(ringsOf(outline)[0])).toBeGreaterThan(0);
    }
  }
});

test('every outline is closed, anticlockwise, on the map, and around all of its events', async () => {
  await fc.assert(
    fc.asyncProperty(catalogs({ minLength: 2, maxLength: 12 }), async (catalog) => {
      const [outline] = clusterOutlines(catalog, await joinAll(catalog)).features;
      for (const ring of ringsOf(outline)) {
        expect(ring.at(-1)).toEqual(ring[0]);
        expect(signedArea(ring)).toBeGreaterThan(0);
        expect(catalog.space === 'planar' || ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)).toBe(
          true,
        );
      }
      expect(holds(outline, ...Array.from(catalog.x, (x, i) => [x, catalog.y[i]]))).not.toContain(false);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 150) },
  );
});
