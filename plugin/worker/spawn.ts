import { startModuleWorker, type RunningWorker } from '../../src/module-worker.ts';

/** The worker's file in the built package, where it lies beside this module. */
const PACKAGED_NAME = 'worker.js';

export function spawnWorker(workerUrl?: string | URL): RunningWorker {
  if (workerUrl !== undefined) return startModuleWorker({ url: new URL(workerUrl, document.baseURI) });
  const here = import.meta.url;
  if (/^https?:/.test(here) && new URL(here).origin !== globalThis.origin) {
    return startModuleWorker({ url: new URL(PACKAGED_NAME, here) });
  }
  // Bundlers find the worker by this exact form.
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return { worker, stop: () => worker.terminate() };
}
