import fc from 'fast-check';
import { createCatalog } from '../../../src/catalog/create.ts';

const awkward = fc.string({ unit: fc.constantFrom(...'=+-@\'" \t\r\n,;|#01.eé💥') });
const text = fc.oneof(fc.string({ unit: 'grapheme' }), awkward, fc.constantFrom('NA', 'null', '007', '1.50'));
const within = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });
const measure = fc.oneof(within(10), within(1e6), fc.constantFrom(NaN, -999));

/** Catalogues with any of the optional columns, times from 10,000 BC, awkward text, and no repeated id. */
export function anyCatalog({ minLength = 0, value = text } = {}) {
  const event = (space) =>
    fc.record({
      time: fc.noBias(fc.integer({ min: -4e14, max: 4e14 })),
      x: within(space === 'planar' ? 1e9 : 180),
      y: within(space === 'planar' ? 1e9 : 90),
      ...{ magnitude: measure, depth: measure, id: text, type: text, note: value },
    });
  return fc.constantFrom('geographic', 'planar').chain((space) =>
    fc
      .tuple(
        fc.uniqueArray(event(space), { minLength, selector: ({ id }) => id }),
        fc.subarray(['magnitude', 'depth', 'id', 'type']),
        fc.constantFrom('note', 'time', 'mag', 'cluster', '__proto__', 'a, "b"'),
      )
      .map(([events, optional, name]) => {
        const column = (key) => [key, events.map((event) => event[key])];
        const properties = new Map([[name, column('note')[1]]]);
        return createCatalog(
          { ...Object.fromEntries(['time', 'x', 'y', ...optional].map(column)), properties },
          { space },
        );
      }),
  );
}
