import { coordinatesOf } from './catalogs.js';
import { timed } from './timing.js';

const TIMED_PAIRS = 60_000_000;

function strongestOf(later, { x, y, z, days }, gain, reach) {
  const [px, py, pz, now] = [x[later], y[later], z[later], days[later]];
  let best = -Infinity;
  for (let j = 0; j < later; j++) {
    const dx = x[j] - px;
    const dy = y[j] - py;
    const dz = z[j] - pz;
    const loss =
      1.2 * Math.log(1 + (now - days[j]) * 100) + 1.5 * Math.log(1 + (dx * dx + dy * dy + dz * dz) * reach[j]);
    const strength = gain[j] - loss * Math.LOG10E;
    if (strength > best) best = strength;
  }
  return best;
}

/**
 * The all-pairs loop at its best: float64, typed arrays, every per-event term worked out beforehand, and only the
 * strongest links, with no histogram and no clusters. It is timed on evenly spaced rows, and scaled to all pairs.
 * Its answers must be those of `detection`.
 */
export async function timeAllPairs(catalog, detection) {
  const { length } = catalog;
  const smallest = catalog.magnitude.reduce((least, m) => (m < least ? m : least), Infinity);
  const excess = catalog.magnitude.map((m) => (Number.isNaN(m) ? smallest : m) - 2.5);
  const gain = excess.map((m) => -0.1 * m);
  const reach = excess.map((m) => (0.667 * 10 ** (0.4 * m)) ** -2);
  const coordinates = coordinatesOf(catalog);

  const pairs = (length * (length - 1)) / 2;
  const step = Math.ceil(pairs / TIMED_PAIRS);
  const rows = Array.from({ length: Math.floor((length - 1) / step) }, (_, i) => (i + 1) * step);
  const { name, ms } = await timed('all-pairs loop', () => {
    for (const row of rows) {
      const difference = Math.abs(strongestOf(row, coordinates, gain, reach) - detection.strength[row]);
      if (!(difference < 1e-6)) throw new Error(`The all-pairs loop and detect disagree on event ${row}.`);
    }
  });
  return { name, ms: (ms * pairs) / rows.reduce((sum, row) => sum + row, 0) };
}
