import { expect, test } from 'vitest';
import { EXAMPLES } from '../../demo/examples.ts';
import { fetchCatalog } from '../../src/index.ts';

const YEAR = 365 * 86_400_000;

test.each([
  ['laquila', '2009-04-06T01:32:40Z', 42.342, 13.38],
  ['landers', '1992-06-28T11:57:34Z', 34.2, -116.437],
  ['ridgecrest', '2019-07-06T03:19:53Z', 35.77, -117.599],
  ['tohoku', '2011-03-11T05:46:24Z', 38.297, 142.373],
])('the query for %s holds its mainshock, with three years on either side', async (id, time, latitude, longitude) => {
  const { query } = EXAMPLES[id];
  const fetch = async () => new Response(`time,latitude,longitude,mag\n${time},${latitude},${longitude},6\n`);
  const [west, south, east, north] = query.bbox;
  expect((await fetchCatalog(query, { fetch })).length).toBe(1);
  expect([west < longitude && longitude < east, south < latitude && latitude < north]).toEqual([true, true]);
  expect(Date.parse(time) - Date.parse(query.start)).toBeGreaterThan(3 * YEAR);
  expect(Date.parse(query.end) - Date.parse(time)).toBeGreaterThan(3 * YEAR);
});
