import { expect, test } from 'vitest';
import { createCatalog, filterCatalog } from '../../src/index.ts';

const catalog = createCatalog({
  time: ['2001', '2002', '2003', '2004'],
  x: [10, 179, -179, 180],
  y: [0, 1, 2, 3],
  magnitude: [-1, 2, NaN, 4],
  depth: [5, NaN, 15, 20],
  id: [...'abcd'],
  type: ['earthquake', 'Quarry Blast', 'earthquake', ''],
});
const square = (west, east) => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, 0],
      [east, 0],
      [east, 2],
      [west, 2],
      [west, 0],
    ],
  ],
});

test.each([
  [{}, 'abcd'],
  [{ start: '2002', end: new Date('2003') }, 'bc'],
  [{ minMagnitude: 2 }, 'bd'],
  [{ maxMagnitude: 2 }, 'ab'],
  [{ minDepth: 5, maxDepth: 15 }, 'ac'],
  [{ bbox: [0, 0, 179, 1] }, 'ab'],
  [{ bbox: [179, -90, -179, 90] }, 'bcd'],
  [{ bbox: [179.5, -90, 185, 90] }, 'cd'],
  [{ bbox: [-180, -90, -170, 90] }, 'cd'],
  [{ polygon: square(0, 20) }, 'a'],
  [{ polygon: { type: 'Feature', properties: {}, geometry: square(170, 190) } }, 'bc'],
  [{ types: ['quarry blast'] }, 'b'],
  [{ types: ['earthquake'], minDepth: 10 }, 'c'],
])('%o keeps %s', (filter, ids) => {
  const kept = filterCatalog(catalog, filter);
  expect(kept.id.join('')).toBe(ids);
  expect([...kept.row]).toEqual([...ids].map((id) => 'abcd'.indexOf(id)));
});

test.each([
  [{ start: 'yesterday' }, 'start'],
  [{ minMagnitude: 5, maxMagnitude: 4 }, 'minMagnitude'],
  [{ minDepth: '3' }, 'minDepth'],
  [{ bbox: [0, 10, 5, 0] }, 'bbox'],
  [{ bbox: [32, -120, 36, -115] }, 'bbox'],
  [{ polygon: { type: 'Point', coordinates: [0, 0] } }, 'polygon'],
  [{ types: 'earthquake' }, 'types'],
  [{ minMag: 3 }, 'minMag'],
])('%o is refused, naming %s', (filter, option) =>
  expect(() => filterCatalog(catalog, filter)).toThrow(
    expect.objectContaining({ details: expect.objectContaining({ option }) }),
  ),
);
