// The paper's proximities, written apart from the engine's so that one checks the other. Each takes a catalogue and
// returns the strength of a link from event j to a later event i.

const DAY_MS = 86_400_000;
const EARTH_RADIUS_KM = 6371.0088;

export const ETAS = { c: 0.01, p: 1.2, q: 1.5, d0: 0.667, gamma: 0.4, alpha: 1, b: 1.1, m0: 2.5 };

function squaredChord({ x, y }) {
  const [longitude, latitude] = [x, y].map((column) => column.map((degrees) => (degrees * Math.PI) / 180));
  const u = latitude.map((angle, i) => EARTH_RADIUS_KM * Math.cos(angle) * Math.cos(longitude[i]));
  const v = latitude.map((angle, i) => EARTH_RADIUS_KM * Math.cos(angle) * Math.sin(longitude[i]));
  const w = latitude.map((angle) => EARTH_RADIUS_KM * Math.sin(angle));
  return (j, i) => (u[i] - u[j]) ** 2 + (v[i] - v[j]) ** 2 + (w[i] - w[j]) ** 2;
}

/** Eq. 8. */
export function etasStrength(catalog, parameters) {
  const { c, p, q, d0, gamma, alpha, b, m0 } = { ...ETAS, ...parameters };
  const { time, magnitude } = catalog;
  const squared = squaredChord(catalog);
  const squaredReach = magnitude.map((m) => (d0 * 10 ** (gamma * (m - m0))) ** 2);
  return (j, i) =>
    (alpha - b) * (magnitude[j] - m0) -
    p * Math.log10(1 + (time[i] - time[j]) / DAY_MS / c) -
    q * Math.log10(1 + squared(j, i) / squaredReach[j]);
}

/** exp(−d), in a plane. */
export function epidemicStrength({ x, y }) {
  return (j, i) => -Math.LOG10E * Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
}
