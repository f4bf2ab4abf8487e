import '../../src/backend/cpu/pool/worker.ts';
import type { ToWorker } from './protocol.ts';
import { serve } from './serve.ts';

if ('WorkerGlobalScope' in globalThis) {
  const receive = serve((message) => postMessage(message));
  // Under an address with a query, a lazy chunk that imports this file runs it a second time.
  globalThis.onmessage ??= ({ data }: MessageEvent<ToWorker>) => {
    if (!('pool' in data)) receive(data);
  };
}
