import { describe, expect, test } from 'vitest';
import { assignClusterColors, bySize, clusterColor } from '../../plugin/colors/clusters.ts';
import { eventColors } from '../../plugin/colors/events.ts';
import { legendOf } from '../../plugin/colors/legend.ts';
import { PALETTES } from '../../plugin/colors/palette.ts';
import { eventRadius, sizeLegend, sizeScale } from '../../plugin/colors/size.ts';
import { COLOR_MODES } from '../../plugin/colors/types.ts';
import { createCatalog, detect, withThreshold } from '../../src/index.ts';
import { simulateEtas } from '../../src/validate/index.ts';

const DAY = 86_400_000;

/** One cluster at each `[longitude, latitude, size]`, with its place in the list as its key. */
function colorsOf(places, previous) {
  const column = (k) => places.map((place) => place[k]);
  const catalog = createCatalog({ time: places.map((_, i) => i), x: column(0), y: column(1) });
  const clusters = places.map(([, , size], i) => ({ key: String(i), mainshock: i, size }));
  return [...assignClusterColors(catalog, { clusters }, previous).values()];
}

describe('cluster colours', () => {
  test('clusters rank by size, the earliest first on ties', () => {
    expect([...bySize([2, 900, 2, 5_000_000, 900].map((size) => ({ size })))]).toEqual([3, 1, 4, 0, 2]);
  });

  test('the seven largest take the palette in order', () => {
    expect(colorsOf([3, 9, 4, 8, 5, 7, 6].map((size, i) => [10 * i, 0, size]))).toEqual([6, 0, 5, 1, 4, 2, 3]);
  });

  test('neighbours differ, also across 180°', () => {
    const pairs = Array.from({ length: 30 }, (_, i) => [179.99, -179.99].map((x) => [x, 4 * i - 60, 50 + (i % 7)]));
    const colors = colorsOf(pairs.flat());
    for (let i = 0; i < colors.length; i += 2) expect(colors[i]).not.toBe(colors[i + 1]);
  });

  test('among thousands, small clusters differ from the large one that they sit on and from each other', () => {
    const large = Array.from({ length: 200 }, (_, i) => [i % 20, Math.floor(i / 20), 1000]);
    const small = large.flatMap(([x, y]) => Array.from({ length: 6 }, () => [x + 0.001, y, 2]));
    const colors = colorsOf([...large, ...small]);
    large.forEach((_, i) => expect(new Set([colors[i], ...colors.slice(200 + 6 * i, 206 + 6 * i)]).size).toBe(7));
  });

  test('clusters that survive a new threshold keep their colours', async () => {
    const { catalog } = simulateEtas({ seed: 2 });
    const detection = await detect(catalog);
    const before = assignClusterColors(catalog, detection);
    const recut = withThreshold(catalog, detection, detection.parameters.threshold + 1.5);
    const after = assignClusterColors(catalog, recut, before);
    const survivors = [...after.keys()].filter((key) => before.has(key));
    expect([...after.keys()]).toEqual(recut.clusters.map(({ key }) => key));
    expect(survivors.length).toBeGreaterThan(20);
    expect(survivors.map((key) => after.get(key))).toEqual(survivors.map((key) => before.get(key)));
  });

  test('no clusters need no colours, and an unknown key is grey', () => {
    expect(colorsOf([])).toEqual([]);
    expect(clusterColor(new Map(), 'gone', 'dark')).toEqual(PALETTES.dark.background);
  });
});

describe('event colours', () => {
  // A foreshock, a mainshock and an aftershock within minutes, then an event far away a year on.
  const columns = { time: [0, 60_000, 120_000, 365 * DAY], x: [13, 13, 13, 20], y: [42, 42, 42, 30] };
  const catalog = createCatalog({ ...columns, magnitude: [3, 5, 3, 3], depth: [0, NaN, 5, 10] });
  const { clusters, background, sequential, diverging } = PALETTES.light;
  const [warm, blue, , , gold] = clusters;

  async function colors(colorBy, options = { method: 'links', threshold: -5 }, events = catalog) {
    const detection = await detect(events, options);
    const look = { colorBy, theme: 'light', clusterColors: assignClusterColors(events, detection) };
    const bytes = eventColors(events, detection, look);
    return Array.from(events.time, (_, i) => [...bytes.subarray(4 * i, 4 * i + 3)]);
  }

  test.each([
    ['cluster', [warm, warm, warm, background]],
    ['class', [background, warm, warm, background]],
    ['role', [gold, warm, blue, background]],
    ['time', [sequential[0], sequential[0], sequential[0], sequential[4]]],
    ['depth', [sequential[0], background, expect.anything(), sequential[4]]],
    ['score', [diverging[0], diverging[4], diverging[4], diverging[0]]],
  ])('by %s', async (colorBy, expected) => {
    expect(await colors(colorBy)).toEqual(expected);
  });

  test('a mode with nothing to show falls back to class', async () => {
    const flat = createCatalog({ ...columns, magnitude: [3, 5, 3, 3] });
    expect(await colors('depth', undefined, flat)).toEqual(await colors('class'));
    expect(await colors('score', { method: 'window' })).toEqual([warm, background, warm, background]);
  });

  test.each([0, 1])('%i events have a legend with a finite domain in every mode', async (length) => {
    const cut = (values) => values.slice(0, length);
    const few = createCatalog({ time: cut([5]), x: cut([0]), y: cut([0]), depth: cut([NaN]) });
    const detection = await detect(few);
    for (const colorBy of COLOR_MODES) {
      const { domain: [min, max] = [0, 1] } = legendOf(few, detection, { colorBy, theme: 'dark' });
      expect(max).toBeGreaterThan(min);
    }
  });
});

describe('sizes', () => {
  const withMagnitudes = (magnitude) => {
    const zeros = magnitude.map(() => 0);
    return createCatalog({ time: zeros, x: zeros, y: zeros, magnitude });
  };
  const mostly = (count, common, ...rest) => withMagnitudes([...new Array(count).fill(common), ...rest]);

  test('radius grows with magnitude, and is least for a missing one', () => {
    const scale = sizeScale(mostly(499, 2, 7));
    const [missing, below, least, middle, greatest] = [NaN, -1, 2, 4, 7].map((m) => eventRadius(scale, m));
    expect([missing, below, least]).toEqual([3, 3, 3]);
    expect(middle).toBeCloseTo(3 * 5 ** 0.4);
    expect(greatest).toBeCloseTo(15);
  });

  test('the more events there are, the smaller the smallest', () => {
    expect(eventRadius(sizeScale(mostly(15_999, 2, 7)), 2)).toBeCloseTo(1.5);
  });

  test('a placeholder magnitude neither fills the screen nor flattens the rest', () => {
    const scale = sizeScale(mostly(498, 2, 6, 999));
    expect(eventRadius(scale, 999)).toBeCloseTo(15);
    expect(eventRadius(scale, 6)).toBeGreaterThan(6);
  });

  test('the legend shows whole magnitudes, and nothing where there are none', () => {
    expect(sizeLegend(mostly(99, 2.5, 7.3)).map(({ magnitude }) => magnitude)).toEqual([3, 5, 7]);
    expect(sizeLegend(withMagnitudes([NaN, NaN]))).toEqual([]);
  });
});
