import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCatalog, detect } from '../../../src/index.ts';
import { arcOf, eventsOf, magnitudesOf } from '../../support/all-pairs.js';
import { columnsOf, eventRows } from '../../support/arbitrary.js';

const { exp, max, sqrt } = Math;
const KM_AND_DAYS = {
  'gardner-knopoff': (m) => [
    10 ** (0.1238 * m + 0.983),
    m >= 6.5 ? 10 ** (0.032 * m + 2.7389) : 10 ** (0.5409 * m - 0.547),
  ],
  gruenthal: (m) => [
    exp(1.77 + sqrt(max(0, 0.037 + 1.02 * m))),
    m >= 6.5 ? 10 ** (2.8 + 0.024 * m) : exp(-3.95 + sqrt(max(0, 0.62 + 17.32 * m))),
  ],
  uhrhammer: (m) => [exp(-1.024 + 0.804 * m), exp(-2.87 + 1.235 * m)],
};

test.each(Object.keys(KM_AND_DAYS))('%s windows take the events that an all-pairs loop takes', (window) =>
  fc.assert(
    fc.asyncProperty(
      eventRows({ minLength: 10, maxLength: 250 }),
      fc.constantFrom(0, 0.3, 1),
      async (rows, foreshockShare) => {
        const catalog = createCatalog(columnsOf(rows));
        const magnitude = magnitudesOf(catalog);
        const expected = [];
        for (const owner of eventsOf(catalog).sort((a, b) => magnitude[b] - magnitude[a] || a - b)) {
          if (owner in expected) continue;
          expected[owner] = -1;
          const [km, days] = KM_AND_DAYS[window](magnitude[owner]);
          for (const i of eventsOf(catalog)) {
            const after = (catalog.time[i] - catalog.time[owner]) / 86_400_000;
            if (after >= -foreshockShare * days && after <= days && arcOf(catalog, owner, i) <= km)
              expected[i] ??= owner;
          }
        }
        const { parent, background } = await detect(catalog, { method: 'window', window, foreshockShare });
        expect([...parent]).toEqual(expected);
        expect([...background]).toEqual(expected.map((owner) => Number(owner < 0)));
      },
    ),
    { numRuns: 40 },
  ),
);

test('the window method refuses a planar catalogue, and one without magnitudes', async () => {
  const columns = { time: [0, 1], x: [0, 1], y: [0, 1] };
  const planar = createCatalog({ ...columns, magnitude: [3, 4] }, { space: 'planar' });
  await expect(detect(planar, { method: 'window' })).rejects.toThrow(/planar/);
  await expect(detect(createCatalog(columns), { method: 'window' })).rejects.toMatchObject({
    code: 'unsupported-catalog',
  });
});
