import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Session } from '../../plugin/control/session.ts';
import { serve } from '../../plugin/worker/serve.ts';
import { csvOf, LONERS, QUAKES } from '../browser/control/quakes.js';

/** The worker's own code on this thread, with every message cloned and delivered in a later turn. */
class SameThreadWorker {
  #receive = serve((message) => this.#later(message, (data) => this.onmessage({ data })));
  #isStopped = false;

  #later(message, deliver) {
    const copy = structuredClone(message);
    setImmediate(() => this.#isStopped || deliver(copy));
  }
  postMessage(message) {
    this.#later(message, this.#receive);
  }
  terminate() {
    this.#isStopped = true;
  }
}

beforeEach(() => {
  vi.stubGlobal('Worker', SameThreadWorker);
  vi.stubGlobal('location', { href: 'worker.js' });
  vi.stubGlobal('document', new EventTarget());
});
afterEach(() => vi.unstubAllGlobals());

const fileOf = (text) => new File([text], 'quakes.csv');
const next = (session, type) => new Promise((resolve) => session.events.add(type, resolve, true));

function startSession(options = {}) {
  const session = new Session(options);
  session.resume();
  return session;
}

test("an ambiguous file's answer reads it again, with the options that it was to have", async () => {
  const session = startSession();
  const file = fileOf('date,lat,lon,mag\n03/04/2011,42,13,5\n05/06/2011,42,13,3');
  await session.setData(fileOf(csvOf(QUAKES)));
  session.setData(file);
  await expect(session.setFilter({ minMagnitude: 4 })).rejects.toMatchObject({ code: 'ambiguous-date' });
  expect(session.store.get()).toMatchObject({ status: { kind: 'error' }, result: { catalog: { length: 42 } } });
  session.pipeline.retry({ dateOrder: 'dmy' });
  const { catalog } = await next(session, 'detect');
  expect([...catalog.time]).toEqual([Date.UTC(2011, 3, 3)]);
  expect(session.store.get()).toMatchObject({ status: { kind: 'idle' }, result: { source: { length: 2 } } });
  expect(session.pipeline.shown.plan.input.given).toBe(file);
});

test('first data that its options cannot detect is kept for other options', async () => {
  const session = startSession({ detect: { method: 'window' } });
  await expect(session.setData(fileOf('time,lat,lon\n2020-01-01,42,13'))).rejects.toThrow(/magnitude/);
  expect((await session.setDetectOptions({ method: 'clutter' })).background).toHaveLength(1);
});

test('options that are set before any data are checked, and bad ones are not kept', async () => {
  const session = startSession();
  await expect(session.setFilter({ minMagnitude: 'large' })).rejects.toMatchObject({ code: 'invalid-option' });
  await session.setDetectOptions({ method: 'window' });
  expect(session.store.get().result).toBeUndefined();
  expect((await session.setData(fileOf(csvOf(QUAKES)))).method).toBe('window');
});

test('a threshold cuts again at once, keeps the catalogue, and holds for work under way and to come', async () => {
  const session = startSession();
  await session.setData(fileOf(csvOf(QUAKES)));
  const { catalog } = session.store.get().result;
  const filtering = session.setFilter({ minMagnitude: 3.2 });
  session.pipeline.setThreshold(50);
  expect(session.store.get().result.catalog).toBe(catalog);
  expect(session.store.get().result.detection.clusters).toEqual([]);
  expect((await filtering).parameters.threshold).toBe(50);
  expect((await session.setFilter({})).parameters.threshold).toBe(50);
  session.pipeline.setThreshold('auto');
  expect(session.store.get().result.detection.clusters.map(({ size }) => size)).toEqual([13, 9]);
});

test('new options keep the selection and the window, and new data clears them', async () => {
  const session = startSession();
  await session.setData(fileOf(csvOf(QUAKES)));
  session.select('east');
  const { timeRange } = session.store.get();
  await session.setDetectOptions({ method: 'window' });
  expect(session.store.get()).toMatchObject({ selectedCluster: 'east', timeRange });
  await session.setData(fileOf(csvOf(QUAKES)));
  expect(session.store.get()).toMatchObject({ selectedCluster: null, timeRange: [LONERS[0].time, LONERS[19].time] });
});

test('a filter that leaves no event gives an empty result, and taking it off shows all again', async () => {
  const session = startSession();
  await session.setData(fileOf(csvOf(QUAKES)));
  expect((await session.setFilter({ minMagnitude: 9 })).background).toHaveLength(0);
  await session.setFilter({});
  expect(session.store.get().timeRange).toEqual([LONERS[0].time, LONERS[19].time]);
});

test("a saved result that a filter cuts is detected again by the saved result's own method", async () => {
  const session = startSession();
  await session.setData(fileOf(csvOf(QUAKES)));
  await session.setDetectOptions({ method: 'window', window: 'gruenthal' });
  const other = startSession();
  const { catalog, detection } = session.store.get().result;
  expect(await other.setData({ catalog, detection })).toBe(detection);
  expect(await other.setFilter({ maxMagnitude: 5.9 })).toMatchObject({
    parameters: { window: 'gruenthal' },
    background: { length: 41 },
  });
});
