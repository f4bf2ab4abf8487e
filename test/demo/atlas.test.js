import { readFileSync } from 'node:fs';
import booleanPointInPolygon from '@turf/boolean-point-in-polygon';
import { describe, expect, test } from 'vitest';
import { atlasFeatures } from '../../demo/basemap/atlas.ts';
import { fromRoot } from '../../scripts/vite/source.js';

const LAND = { Chukotka: [-175, 67], Moscow: [37.6, 55.8], 'Viti Levu': [178, -17.8], Vostok: [106.8, -78.5] };
const WATER = {
  Caspian: [50.5, 42],
  'Norwegian Sea': [0, 67],
  'Indian Ocean': [80, -16.6],
  'Drake Passage': [-65, -59],
};

describe.each(['50m', '10m'])('the %s atlas', (scale) => {
  const load = () =>
    atlasFeatures(JSON.parse(readFileSync(fromRoot(`node_modules/world-atlas/countries-${scale}.json`)))).features;

  test('has no coast or border that leaps across the map', () => {
    const lines = load().flatMap(({ properties: { kind }, geometry: { coordinates } }) => {
      if (kind === 'land') return coordinates;
      return kind === 'coast' || kind === 'border' ? [coordinates] : [];
    });
    expect(lines.length).toBeGreaterThan(1000);
    expect(lines.filter((line) => line.some(([x], i) => i > 0 && Math.abs(x - line[i - 1][0]) > 20))).toEqual([]);
  });

  test('fills land and leaves water, on both sides of 180° and round the pole', () => {
    const polygons = load().filter(({ geometry }) => geometry.type === 'Polygon');
    const isLand = ([x, y]) =>
      [-360, 0, 360].some((turn) => polygons.some((polygon) => booleanPointInPolygon([x + turn, y], polygon)));
    const found = Object.entries({ ...LAND, ...WATER }).filter(([, place]) => isLand(place));
    expect(found.map(([name]) => name)).toEqual(Object.keys(LAND));
  });
});
