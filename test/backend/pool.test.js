import threads from 'node:worker_threads';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { detect } from '../../src/index.ts';
import { simulateEtas } from '../../src/validate/index.ts';

const { catalog } = simulateEtas({ seed: 2, background: 16_000, A: 0.05 });
const { Worker } = threads;
let started;

beforeEach(() => {
  started = [];
  threads.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      started.push(this);
    }
  };
});
afterEach(() => (threads.Worker = Worker));

const allStopped = () =>
  vi.waitFor(() => expect(started.map(({ threadId }) => threadId)).toEqual(started.map(() => -1)), 30_000);

test.each(['links', 'clutter'])('%s gives the same result on three workers as on one thread', async (method) => {
  const alone = await detect(catalog, { method, workers: 1 });
  expect(started).toHaveLength(0);
  expect(await detect(catalog, { method, workers: 3 })).toEqual(alone);
  expect(started).toHaveLength(3);
  await allStopped();
});

test('an abort stops the workers', async () => {
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && controller.abort();
  await expect(detect(catalog, { workers: 2, signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(started).toHaveLength(2);
  await allStopped();
});

test('when a worker dies the job ends on this thread, with a warning', async () => {
  threads.Worker = class extends Worker {
    constructor() {
      super('throw new Error("out of memory")', { eval: true });
    }
  };
  const { strongest, warnings } = await detect(catalog, { workers: 2 });
  expect(warnings).toContainEqual({ code: 'workers-unavailable', message: expect.stringContaining('out of memory') });
  expect(strongest).toEqual((await detect(catalog, { workers: 1 })).strongest);
});
