import type { Progress } from '../../src/task.ts';
import { toSentError } from './errors.ts';
import { JOBS } from './jobs.ts';
import type { JobName, ToPage, ToWorker } from './protocol.ts';
import { Shelf } from './shelf.ts';

/** The worker's side of the conversation: a function to call with each message from the page. */
export function serve(post: (message: ToPage) => void): (message: ToWorker) => void {
  const shelf = new Shelf('worker', post);
  const running = new Map<number, AbortController>();

  async function run(id: number, name: JobName, request: unknown): Promise<void> {
    const controller = new AbortController();
    const onProgress = (progress: Progress): void => post({ kind: 'progress', id, progress });
    running.set(id, controller);
    try {
      const reply = await JOBS[name](request as never, shelf, { signal: controller.signal, onProgress });
      controller.signal.throwIfAborted();
      post({ kind: 'done', id, reply });
    } catch (error) {
      post({ kind: 'failed', id, error: toSentError(error) });
    } finally {
      running.delete(id);
    }
  }

  return (message) => {
    if (message.kind === 'job') void run(message.id, message.name, message.request);
    else if (message.kind === 'abort') running.get(message.id)?.abort();
    else shelf.receive(message);
  };
}
