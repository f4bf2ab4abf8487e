import { describe, expect, test } from 'vitest';
import { createCatalog, decluster, detect, filterCatalog, ROLES, withThreshold } from '../../src/index.ts';
import { simulateEtas } from '../../src/validate/index.ts';

const METHODS = ['links', 'clutter', 'window'];
const HOUR = 3_600_000;
const { catalog: simulated } = simulateEtas({ seed: 5, A: 0.07, background: 400, days: 700, mainshock: 6.28 });

/** A foreshock, two equal shocks and an aftershock at one place across 180°, and a lone event far away. */
const columns = {
  time: [0, 1, 2, 3, 9000].map((hours) => hours * HOUR),
  x: [179.999, 180, -179.999, 180, 10],
  y: [-30, -30.001, -30, -30, 40],
  magnitude: [3, 5, 5, NaN, 4],
};
const sequence = createCatalog({ ...columns, id: ['a', 'b', 'c', 'd', 'e'] });

describe.each(METHODS)('%s', (method) => {
  test.each([0, 1, 2])('%i events give a result', async (length) => {
    const catalog = createCatalog(
      Object.fromEntries(Object.entries(columns).map(([name, all]) => [name, all.slice(0, length)])),
    );
    const detection = await detect(catalog, { method, ...(method === 'links' && { likelihood: true }) });
    for (const label of ['background', 'cluster', 'parent', 'role']) expect(detection[label]).toHaveLength(length);
    expect((await detect(catalog, { method, ...detection.parameters })).cluster).toEqual(detection.cluster);
  });

  test('the result survives structuredClone, and its parameters give its labels again', async () => {
    const detection = await detect(simulated, { method });
    expect(structuredClone(detection)).toEqual(detection);
    const again = await detect(structuredClone(simulated), { method, ...detection.parameters });
    expect([again.background, again.cluster, again.backend]).toEqual([detection.background, detection.cluster, 'cpu']);
  });

  test('each stage of progress rises from 0 to 1', async () => {
    const stages = new Map();
    await detect(simulated, {
      method,
      onProgress: ({ stage, fraction }) => stages.set(stage, [...(stages.get(stage) ?? []), fraction]),
    });
    expect([...stages.keys()]).toEqual(
      { links: ['links', 'histogram'], clutter: ['neighbours', 'mixture'], window: ['windows'] }[method],
    );
    for (const fractions of stages.values()) {
      expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    }
  });

  test('an abort, before or during the work, rejects with AbortError', async () => {
    await expect(detect(simulated, { method, signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    const controller = new AbortController();
    const running = detect(simulated, { method, signal: controller.signal, onProgress: () => controller.abort() });
    await expect(running).rejects.toMatchObject({ name: 'AbortError' });
  });
});

test('a timer can abort work that would take hours', async () => {
  const { catalog } = simulateEtas({ seed: 1, background: 200_000, sizeKm: 2000, A: 0 });
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === 'histogram' && setTimeout(() => controller.abort());
  const running = detect(catalog, { method: 'links', exact: true, signal: controller.signal, onProgress });
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
});

test('the default method is links with magnitudes, and clutter without', async () => {
  expect((await detect(sequence)).method).toBe('links');
  expect((await detect(createCatalog({ ...columns, magnitude: undefined }))).method).toBe('clutter');
  expect((await detect(createCatalog({ ...columns, magnitude: Array(5).fill(null) }))).method).toBe('clutter');
});

test("a cluster's mainshock is its largest event, the earliest on ties", async () => {
  const { role, clusters, background, warnings } = await detect(sequence, { method: 'links', threshold: -5 });
  expect([...role].map((index) => ROLES[index])).toEqual([
    'foreshock',
    'mainshock',
    'aftershock',
    'aftershock',
    'single',
  ]);
  expect([...background]).toEqual([1, 0, 0, 0, 1]);
  const bbox = [179.999, -30.001, -179.999, -30];
  expect(clusters).toEqual([
    { key: 'b', size: 4, first: 0, mainshock: 1, start: 0, end: 3 * HOUR, maxMagnitude: 5, bbox },
  ]);
  expect(warnings).toMatchObject([{ code: 'missing-magnitudes', details: { count: 1, magnitude: 3 } }]);
});

test('keys are a time and place without ids, and stay unique when ids repeat', async () => {
  const twins = { time: [0, 1, 1e11, 1e11 + 1], x: [1, 1, 50, 50], y: [2, 2, 50, 50], magnitude: [4, 3, 4, 3] };
  const keysOf = async (id) => (await detect(createCatalog({ ...twins, id }))).clusters.map(({ key }) => key);
  expect(await keysOf()).toEqual(['1970-01-01T00:00:00.000Z@1,2', '1973-03-03T09:46:40.000Z@50,50']);
  expect(await keysOf(['0', '0', '0', '0'])).toEqual(['0', '1973-03-03T09:46:40.000Z@50,50']);
});

test('links without magnitudes warns only if the proximity uses them', async () => {
  const catalog = createCatalog({ ...columns, magnitude: undefined });
  const run = (proximity) => detect(catalog, { method: 'links', threshold: -5, proximity });
  expect((await run()).warnings).toMatchObject([{ code: 'no-magnitudes' }]);
  expect((await run()).clusters[0].maxMagnitude).toBeNaN();
  expect((await run({ kind: 'exponential', range: 1 })).warnings).toEqual([]);
});

test.each([
  [{ kind: 'etas' }, -5],
  [{ kind: 'zaliapin' }, 5],
  [{ kind: 'exponential', range: 2 }, Math.log10(Math.exp(-5) / 2)],
])('a tiny catalogue falls back under %o', async (proximity, threshold) => {
  const { split, parameters } = await detect(sequence, { method: 'links', proximity });
  expect(split).toBe('none');
  expect(parameters.threshold).toBeCloseTo(threshold, 12);
});

test('many events at one place and time all link to the first', async () => {
  const same = Array(60_000).fill(3);
  const catalog = createCatalog({ time: same, x: same, y: same, magnitude: same });
  const { strongest } = await detect(catalog, { method: 'links', proximity: { kind: 'exponential', range: 1 } });
  expect(strongest.subarray(1).every((earlier) => earlier === 0)).toBe(true);
});

test('decluster keeps singles and one event of each cluster, with their source rows', async () => {
  const detection = await detect(sequence);
  expect(decluster(sequence, detection).id).toEqual(['b', 'e']);
  expect([...decluster(sequence, detection, { keep: 'first' }).row]).toEqual([0, 4]);
});

test('withThreshold gives what detect gives at that threshold, and goes back to automatic', async () => {
  const automatic = await detect(simulated);
  const recut = withThreshold(simulated, automatic, -3.33);
  expect(recut).toEqual(await detect(simulated, { method: 'links', threshold: -3.33 }));
  expect(recut.background).not.toEqual(automatic.background);
  expect(withThreshold(simulated, recut, 'auto')).toEqual(automatic);
});

test('a detection of another catalogue is refused, even one of the same length', async () => {
  const detection = await detect(sequence);
  const mismatch = expect.objectContaining({ code: 'detection-mismatch' });
  expect(() => decluster(filterCatalog(sequence, { minMagnitude: 4 }), detection)).toThrow(mismatch);
  expect(() => withThreshold(createCatalog({ ...columns, y: [-30, -30.001, -30, -30, 41] }), detection, -4)).toThrow(
    mismatch,
  );
});

test.each([
  [{ method: 'dbscan' }, 'method'],
  [{ method: 'links', k: 3 }, 'k'],
  [{ treshold: -5 }, 'treshold'],
  [{ seed: 1.5 }, 'seed'],
  [{ workers: -1 }, 'workers'],
  [{ backend: 'cuda' }, 'backend'],
  [{ method: 'links', threshold: NaN }, 'threshold'],
  [{ method: 'links', threshold: '-5' }, 'threshold'],
  [{ method: 'links', exact: 'yes' }, 'exact'],
  [{ method: 'links', proximity: 'etas' }, 'proximity'],
  [{ method: 'links', proximity: { kind: 'toString' } }, 'proximity.kind'],
  [{ method: 'links', proximity: { kind: 'etas', c: 0 } }, 'proximity.c'],
  [{ method: 'links', proximity: { kind: 'etas', p: -1 } }, 'proximity.p'],
  [{ method: 'links', proximity: { kind: 'etas', df: 2 } }, 'df'],
  [{ method: 'links', proximity: { kind: 'etas', gamma: -1000 } }, 'proximity'],
  [{ method: 'links', proximity: { kind: 'exponential' } }, 'proximity.range'],
  [{ method: 'links', proximity: { kind: 'custom' } }, 'proximity.strength'],
  [{ method: 'links', proximity: { kind: 'custom', strength: () => NaN } }, 'proximity.strength(0, 1)'],
  [{ method: 'links', proximity: { kind: 'custom', strength: () => 0 }, backend: 'gpu' }, 'backend'],
  [{ method: 'clutter', k: 0 }, 'k'],
  [{ method: 'clutter', rho: -1 }, 'rho'],
  [{ method: 'clutter', metric: 'taxi' }, 'metric'],
  [{ method: 'window', window: 'reasenberg' }, 'window'],
  [{ method: 'window', foreshockShare: -1 }, 'foreshockShare'],
  [{ method: 'window', backend: 'webgpu' }, 'backend'],
])('%o is refused, naming %s', (options, option) =>
  expect(detect(sequence, options)).rejects.toMatchObject({ code: 'invalid-option', details: { option } }),
);

test('a custom proximity that shows no split asks for a threshold', () =>
  expect(
    detect(sequence, { method: 'links', proximity: { kind: 'custom', strength: () => -Infinity } }),
  ).rejects.toMatchObject({
    code: 'threshold-required',
  }));

test('raw columns and a catalogue put out of order are refused', async () => {
  await expect(detect(columns)).rejects.toThrow(/not a catalogue/);
  await expect(detect({ ...sequence, time: sequence.time.toReversed() })).rejects.toThrow(/out of order/);
});
