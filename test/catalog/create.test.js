import { expect, test } from 'vitest';
import { boundingBox } from '../../src/catalog/geometry.ts';
import { createCatalog } from '../../src/index.ts';

const one = (columns, options) => createCatalog({ time: [0], x: [0], y: [0], ...columns }, options);

test('events are ordered by time, then larger magnitude, then x, y and row, and their columns follow', () => {
  const catalog = createCatalog({
    time: [5, 5, 5, 5, 5, 5, 1],
    magnitude: [null, 2, 2, 2, 2, 3, 0],
    x: [0, 1, 1, 1, 0, 9, 9],
    y: [0, 1, 1, 0, 9, 9, 9],
    id: [10, 11, 12, 13, 14, 15, 16],
    properties: { place: [...'abcdefg'] },
  });
  expect([...catalog.row]).toEqual([6, 5, 4, 3, 1, 2, 0]);
  expect(catalog.id).toEqual(['16', '15', '14', '13', '11', '12', '10']);
  expect(catalog.properties.get('place').join('')).toBe('gfedbca');
  expect(catalog.magnitude[6]).toBeNaN();
  expect(structuredClone(catalog)).toEqual(catalog);
});

test.each([
  ['2009-04-06T01:32:40.4Z', 1238981560400],
  ['2009-04-06 01:32:40.4', 1238981560400],
  ['2009-04-06T03:32:40.400+02:00', 1238981560400],
  ['1700-01-26', -8518176000000],
  ['0079-08-24', -59653843200000],
  [new Date(12), 12],
  [12.6, 13],
])('the time %s is %i ms', (time, expected) => expect(one({ time: [time] }).time[0]).toBe(expected));

test('longitudes past 180° are wrapped, and planar coordinates are not', () => {
  expect(one({ x: [190] }).x[0]).toBe(-170);
  expect(one({ x: [190] }, { space: 'planar' }).x[0]).toBe(190);
});

test("the caller's arrays are copied", () => {
  const x = Float64Array.of(3);
  const catalog = one({ x });
  x[0] = 4;
  expect(catalog.x[0]).toBe(3);
});

test.each([
  [{ time: ['2021-02-30'] }, /time\[0\] is "2021-02-30"/],
  [{ time: ['03/04/2011'] }, /ISO 8601/],
  [{ time: [null] }, /time\[0\] is null/],
  [{ y: [120] }, /swapped/],
  [{ x: [350850] }, /planar/],
  [{ x: [NaN] }, /x\[0\] is NaN/],
  [{ magnitude: ['3'] }, /magnitude\[0\] is "3"/],
  [{ depth: [1, 2] }, /depth has 2 values, but time has 1/],
  [{ y: undefined }, /y must be an array/],
  [{ mag: [3] }, /mag is not an option/],
])('%o is refused', (columns, message) => expect(() => one(columns)).toThrow(message));

test('a bounding box crosses 180° only when that is the shorter way round', () => {
  const box = (x) => boundingBox(createCatalog({ time: x, x, y: x.map(() => 1) }));
  expect(box([170, -175, 179])).toEqual([170, 1, -175, 1]);
  expect(box([-100, 0, 100])).toEqual([-100, 1, 100, 1]);
});
