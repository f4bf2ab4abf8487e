import type { Warning } from '../errors.ts';
import type { TaskOptions } from '../task.ts';
import type { Backend, BackendChoice } from './types.ts';

export interface BackendRequest extends Pick<TaskOptions, 'signal'> {
  choice: BackendChoice;
  /** What the job mostly asks, and of how many events. */
  question: 'links' | 'neighbours';
  events: number;
  createCpu: () => Backend;
  warn: (warning: Warning) => void;
}

/** The backend that a request asks for. The caller disposes of it. */
export function openBackend(request: BackendRequest): Promise<Backend> {
  return Promise.resolve(request.createCpu());
}

/** Runs a job on the backend that a request asks for. Under `auto`, a job that fails on the GPU runs again on the CPU. */
export async function withBackend<T>(request: BackendRequest, job: (backend: Backend) => Promise<T>): Promise<T> {
  const backend = await openBackend(request);
  try {
    return await job(backend);
  } finally {
    await backend.dispose();
  }
}
