import { createAnswerer, type Answer, type Question, type Subject } from '../questions.ts';

/** The `pool` key tells these from the plugin's messages, which reach the same worker file. */
export type PoolMessage = { pool: 'subject'; subject: Subject } | { pool: 'question'; question: Question };

let answer: ((question: Question) => Answer) | undefined;

function respond(message: PoolMessage | undefined, reply: (answer: Answer, transfer: ArrayBuffer[]) => void): void {
  if (message?.pool === 'subject') answer = createAnswerer(message.subject);
  if (message?.pool !== 'question' || !answer) return;
  const result = answer(message.question);
  reply(result, [result.indices.buffer as ArrayBuffer]);
}

const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
if ('WorkerGlobalScope' in globalThis) {
  addEventListener('message', ({ data }: MessageEvent<PoolMessage>) =>
    respond(data, (result, transfer) => postMessage(result, { transfer })),
  );
} else if (threads?.parentPort && threads.workerData === 'epicluster-pool') {
  const port = threads.parentPort;
  port.on('message', (data: PoolMessage) => respond(data, (result, transfer) => port.postMessage(result, transfer)));
}
