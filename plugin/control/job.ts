import type { Detection } from '../../src/methods/types.ts';
import type { Plan } from './plan.ts';

export const abortError = (message: string): DOMException => new DOMException(message, 'AbortError');

/** A call's promise, which outlives the job when `setState` starts that again. */
export class Answer {
  resolve!: (detection: Detection) => void;
  reject!: (error: unknown) => void;
  readonly promise = new Promise<Detection>((resolve, reject) => Object.assign(this, { resolve, reject }));

  constructor() {
    // A failure is an event too, and being superseded is no fault, so callers are free to ignore the promise.
    this.promise.catch(() => {});
  }
}

/** A plan that is being carried out. */
export interface Job {
  plan: Plan;
  /** A poll runs unseen, and gives way to any other job. */
  isPoll: boolean;
  controller: AbortController;
  answer: Answer;
  /** Where the threshold was dragged to meanwhile. */
  threshold?: number | 'auto';
}
