import { beforeAll, describe, expect, test } from 'vitest';
import { simulateEtas } from '../../src/validate/index.ts';
import { eventsOf, expectUniform, expectWithinChance, refusalOf, sum } from './laws.js';

const DAY = 86_400_000;
const RADIUS = 6371.0088;
const START = Date.UTC(2000, 0, 1);
const radians = (degrees) => (degrees * Math.PI) / 180;

function course({ x, y }, from, to) {
  const [a, b, east] = [radians(y[from]), radians(y[to]), radians(x[to] - x[from])];
  const haversine = Math.sin((b - a) / 2) ** 2 + Math.cos(a) * Math.cos(b) * Math.sin(east / 2) ** 2;
  const north = Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(east);
  return { km: 2 * RADIUS * Math.asin(Math.sqrt(haversine)), bearing: Math.atan2(Math.sin(east) * Math.cos(b), north) };
}

const PAPER = { c: 0.01, p: 1.2, q: 1.5, d0: 0.667, gamma: 0.4, alpha: 1, b: 1.1, m0: 2.5, A: 0.1, maxMagnitude: 7 };
const OTHER = { c: 0.3, p: 1.6, q: 2.2, d0: 4, gamma: 0.2, alpha: 0.6, b: 0.8, m0: -1, A: 0.25, maxMagnitude: 1 };

describe.each([
  ['its defaults', {}, PAPER],
  ['other parameters, across 180° in the Arctic', { ...OTHER, longitude: 180, latitude: 80 }, OTHER],
])('with %s', (_, options, { c, p, q, d0, gamma, alpha, b, m0, A, maxMagnitude }) => {
  let catalog, truth, events, children;
  beforeAll(() => {
    ({ catalog, truth } = simulateEtas({ ...options, background: 20_000, marginKm: 1e6 }));
    events = eventsOf(catalog);
    children = events.filter((event) => truth.parent[event] >= 0);
  });

  const omori = (ms) => 1 - (1 + ms / DAY / c) ** (1 - p);
  const shareBeforeEnd = (event) => omori(START + 3000 * DAY - catalog.time[event]);

  test('magnitudes follow a truncated Gutenberg–Richter law', () => {
    const below = (magnitude) => 1 - 10 ** (-b * (magnitude - m0));
    expectUniform(catalog.magnitude.map((magnitude) => below(magnitude) / below(maxMagnitude)));
    expect(catalog.magnitude.every((magnitude) => magnitude >= m0 && magnitude <= maxMagnitude)).toBe(true);
  });

  test("delays follow Omori's law, up to the last day", () => {
    const { time } = catalog;
    expectUniform(children.map((i) => omori(time[i] - time[truth.parent[i]]) / shareBeforeEnd(truth.parent[i])));
  });

  test("distances follow the power law at the parent's reach, in any direction", () => {
    const courses = children.map((child) => course(catalog, truth.parent[child], child));
    const reaches = children.map((child) => d0 * 10 ** (gamma * (catalog.magnitude[truth.parent[child]] - m0)));
    expectUniform(courses.map(({ km }, i) => (1 + (km / reaches[i]) ** 2) ** (1 - q)));
    expectUniform(courses.map(({ bearing }) => bearing / (2 * Math.PI) + 0.5));
  });

  test('offspring counts are Poisson, with a mean that grows with magnitude', () => {
    const counts = new Uint32Array(catalog.length);
    for (const child of children) counts[truth.parent[child]]++;
    const means = events.map((event) => A * 10 ** (alpha * (catalog.magnitude[event] - m0)) * shareBeforeEnd(event));
    for (const [from, to] of [
      [0, 0.3],
      [0.3, 0.8],
      [0.8, 1.5],
      [1.5, 9],
    ]) {
      const parents = events.filter(
        (event) => catalog.magnitude[event] >= m0 + from && catalog.magnitude[event] < m0 + to,
      );
      const expected = sum(parents.map((event) => means[event]));
      expectWithinChance(sum(parents.map((event) => counts[event])), expected, Math.sqrt(expected));
    }
    const barren = means.map((mean) => Math.exp(-mean));
    const deviation = Math.sqrt(sum(barren.map((chance) => chance * (1 - chance))));
    expectWithinChance(counts.filter((count) => count === 0).length, sum(barren), deviation);
  });
});

test('the background is uniform over the span and the square', () => {
  const { catalog } = simulateEtas({ A: 0, longitude: 10, latitude: 0, sizeKm: 300, start: '1990-06-01', days: 80 });
  expect(catalog.length).toBe(1500);
  expectUniform(catalog.time.map((time) => (time - Date.UTC(1990, 5, 1)) / (80 * DAY)));
  expectUniform(catalog.x.map((x) => (radians(x - 10) * RADIUS) / 300 + 0.5));
  expectUniform(catalog.y.map((y) => (radians(y) * RADIUS) / 300 + 0.5));
});

test('no child lies beyond the margin', () => {
  const { catalog } = simulateEtas({ longitude: 0, latitude: 0, sizeKm: 10, marginKm: 20 });
  const farthest = Math.max(...[...catalog.x, ...catalog.y].map((degrees) => Math.abs(radians(degrees)) * RADIUS));
  expect(farthest).toBeGreaterThan(20);
  expect(farthest).toBeLessThanOrEqual(25);
});

test('a planted shock is one of the background events, at the centre and on its day', () => {
  const { catalog, truth } = simulateEtas({ A: 0.07, background: 400, days: 700, mainshock: 6.28, mainshockDay: 31 });
  const shock = catalog.magnitude.indexOf(6.28);
  expect(catalog.time[shock]).toBe(Date.UTC(2000, 1, 1));
  expect([catalog.x[shock], catalog.y[shock]]).toEqual([expect.closeTo(-115.8, 9), expect.closeTo(34.8, 9)]);
  expect(truth.background[shock]).toBe(1);
  expect(sum(truth.background)).toBe(400);
  // 0.07 · 10^3.78 = 422 children, of which 89% come within 669 days and 93% within the margin.
  expectWithinChance(truth.parent.filter((parent) => parent === shock).length, 350, Math.sqrt(350));
});

test('a parent comes before its children, even where delays are under a millisecond', () => {
  const { truth } = simulateEtas({ c: 1e-12, p: 3 });
  expect(sum(truth.background)).toBeLessThan(truth.parent.length);
  expect(truth.parent.every((parent, event) => parent < event)).toBe(true);
});

test('a branching ratio of 1 is the limit', () => {
  // A · b/(b − α) · (1 − 10^−0.45)/(1 − 10^−4.95) = 7.097 A, and where α = b it is A · b · 4.5 · ln 10 = 11.398 A.
  expect(simulateEtas({ A: 0.1408, background: 5 }).catalog.length).toBeGreaterThanOrEqual(5);
  expect(() => simulateEtas({ A: 0.141, background: 5 })).toThrow(/grow without end. Bring A under 0\.141/);
  expect(() => simulateEtas({ alpha: 1.1 })).toThrow(/1\.14 children/);
});

test.each([
  [{ background: 2_000_000 }, 'background'],
  [{ mainshock: 11 }, 'background'],
  [{ background: 1.5 }, 'background'],
  [{ background: 0, mainshock: 6 }, 'background'],
  [{ p: 1 }, 'p'],
  [{ q: 0.9 }, 'q'],
  [{ b: 0 }, 'b'],
  [{ A: '0.1' }, 'A'],
  [{ maxMagnitude: 2.5 }, 'maxMagnitude'],
  [{ mainshock: 2 }, 'mainshock'],
  [{ mainshockDay: 3 }, 'mainshock'],
  [{ mainshock: 6, mainshockDay: 3001 }, 'mainshockDay'],
  [{ days: 1e9 }, 'days'],
  [{ start: 'yesterday' }, 'start'],
  [{ a: 0.1 }, 'a'],
])('%o is refused', (options, option) => {
  expect(() => simulateEtas(options)).toThrow(refusalOf(option));
});
