import type { ParseOptions } from '../../src/io/types.ts';
import type { Detection } from '../../src/methods/types.ts';
import type { Progress } from '../../src/task.ts';
import type { Status, Store } from '../state/types.ts';
import type { Engine } from './engine.ts';
import type { Reading } from './feed.ts';
import { abortError, Answer, type Job } from './job.ts';
import { recut, type Outcome, type Plan } from './plan.ts';

export type Cause = 'data' | 'options' | 'poll';

export interface PipelineListener {
  /** Puts a result in the store. */
  onOutcome(outcome: Outcome, cause: Cause): void;
  onProgress(progress: Progress, isPoll: boolean): void;
  onError(error: Error): void;
  /** The work has ended. `reading` tells how reading went, if it was of the data that the control now holds. */
  onRest(reading?: Reading): void;
}

const IDLE: Status = { kind: 'idle' };

/** Runs one job at a time: the last one asked for wins, and one that fails leaves all as it was. */
export class Pipeline {
  readonly #store: Store;
  readonly #engine: Engine;
  readonly #listener: PipelineListener;
  /** What holds when no job runs. */
  #settled: Plan;
  #shown?: Outcome;
  #unfinished?: Partial<Plan>;
  #job?: Job;

  constructor(store: Store, engine: Engine, plan: Plan, listener: PipelineListener) {
    this.#store = store;
    this.#engine = engine;
    this.#settled = plan;
    this.#listener = listener;
  }

  get shown(): Outcome | undefined {
    return this.#shown;
  }

  /** Polls aside. */
  get isBusy(): boolean {
    return this.#job?.isPoll === false;
  }

  /** What was last asked for, and has not failed. */
  get plan(): Plan {
    return this.#job?.isPoll === false ? this.#job.plan : this.#settled;
  }

  run(changes: Partial<Plan>): Promise<Detection> {
    this.#job?.answer.reject(abortError('A later call took its place.'));
    return this.#start({ ...this.plan, ...changes }, new Answer());
  }

  /** Like `run`, but a call that is under way gets the new result in place of an AbortError. */
  amend(changes: Partial<Plan>): void {
    void this.#start({ ...this.plan, ...changes }, this.#job?.answer ?? new Answer());
  }

  /** Runs what last failed or was cancelled again. */
  retry(parse?: ParseOptions): void {
    const input = this.#unfinished?.input ?? this.#settled.input;
    if (!input || !this.#unfinished) return;
    const columns = parse?.columns && { columns: { ...input.parse.columns, ...parse.columns } };
    const answered = parse && {
      input: { ...input, source: undefined, parse: { ...input.parse, ...parse, ...columns } },
    };
    void this.run({ ...this.#unfinished, ...answered });
  }

  poll(): void {
    const { input } = this.#settled;
    if (!input || this.#job) return;
    void this.#start({ ...this.#settled, input: { ...input, source: undefined } }, new Answer(), true);
  }

  /** Ends the job that is under way, by default as cancelled. */
  cancel(reason: Error = abortError('The call was cancelled.')): void {
    if (this.#job) this.#fail(this.#job, reason);
  }

  /** Fails a call whose arguments were refused. A job that is under way goes on. */
  refuse(error: Error): Promise<Detection> {
    const answer = new Answer();
    answer.reject(error);
    // Later, so that a listener added just after the constructor hears of it.
    queueMicrotask(() => {
      if (!this.isBusy) this.#publish({ kind: 'error', error });
      this.#listener.onError(error);
    });
    return answer.promise;
  }

  /** Stops all work. A call that is under way rejects, but its plan waits for `resume` or the next call. */
  suspend(reason: Error): void {
    const job = this.#job;
    if (!job || job.isPoll) return this.cancel(reason);
    job.controller.abort();
    job.answer.reject(reason);
    job.answer = new Answer();
  }

  resume(): void {
    if (this.#job?.controller.signal.aborted) this.amend({});
  }

  setThreshold(threshold: number | 'auto'): void {
    if (!this.#shown) return;
    const outcome = recut(this.#shown, threshold);
    if (this.#job) this.#job.threshold = threshold;
    this.#show(outcome, 'options');
  }

  #start(plan: Plan, answer: Answer, isPoll = false): Promise<Detection> {
    this.#job?.controller.abort();
    const job = { plan, answer, isPoll, controller: new AbortController() };
    this.#job = job;
    if (!isPoll) this.#publish({ kind: 'working' });
    this.#work(job).then(
      (outcome) => job.controller.signal.aborted || this.#finish(job, outcome),
      (error: Error) => job.controller.signal.aborted || this.#fail(job, error),
    );
    return answer.promise;
  }

  async #work(job: Job): Promise<Outcome> {
    const { plan, isPoll, controller } = job;
    const onProgress = (progress: Progress): void => {
      if (!isPoll) this.#store.set({ status: { kind: 'working', progress } });
      this.#listener.onProgress(progress, isPoll);
    };
    const task = { signal: controller.signal, onProgress };
    // Of several calls in one turn, only the last starts any work.
    await Promise.resolve();
    task.signal.throwIfAborted();
    const previous = this.#causeOf(job) === 'data' ? undefined : this.#shown;
    if (plan.input && !plan.input.source) {
      const polled = previous?.plan.input?.source;
      plan.input.source = await this.#engine.read(plan.input, task, polled);
      if (this.#shown && plan.input.source === polled) return this.#shown;
    }
    const outcome = await this.#engine.compute(plan, task, previous);
    return previous && job.threshold !== undefined ? recut(outcome, job.threshold) : outcome;
  }

  #causeOf({ plan, isPoll }: Job): Cause {
    if (!this.#shown) return 'data';
    return isPoll ? 'poll' : plan.input === this.#shown.plan.input ? 'options' : 'data';
  }

  #finish(job: Job, outcome: Outcome): void {
    const cause = this.#causeOf(job);
    this.#job = undefined;
    this.#settled = outcome.plan;
    job.answer.resolve(outcome.result.detection);
    if (cause !== 'poll') {
      this.#unfinished = undefined;
      this.#publish(IDLE);
    }
    if (outcome.plan.input) this.#show(outcome, cause);
    this.#rest(cause === 'options' ? undefined : 'updated');
  }

  #show(outcome: Outcome, cause: Cause): void {
    if (outcome === this.#shown) return;
    this.#shown = outcome;
    this.#settled = outcome.plan;
    this.#publish(this.#store.get().status);
    this.#listener.onOutcome(outcome, cause);
  }

  #fail({ plan, isPoll, controller, answer }: Job, error: Error): void {
    const wasCancelled = error?.name === 'AbortError';
    this.#job = undefined;
    controller.abort();
    answer.reject(error);
    if (!isPoll) {
      // Options that failed are tried on the data of the day, which polls may have moved on.
      const { input, ...options } = plan;
      this.#unfinished = input === this.#shown?.plan.input ? options : plan;
      // With nothing on show to go back to, the data stays for other options to try, and its options unless at fault.
      const blamesOptions = !wasCancelled && (!input || input.source);
      if (!this.#shown) this.#settled = blamesOptions ? { ...this.#settled, input } : plan;
      this.#publish(wasCancelled ? IDLE : { kind: 'error', error });
    }
    this.#rest(wasCancelled ? 'cancelled' : isPoll || !this.#shown ? 'failed' : undefined);
    if (!wasCancelled) this.#listener.onError(error);
  }

  #rest(reading?: Reading): void {
    if (!this.#job) this.#engine.keepOnly([this.#settled.input?.source?.catalog, this.#shown?.result.catalog]);
    this.#listener.onRest(reading);
  }

  #publish(status: Status): void {
    const { detectOptions, filter } = this.plan;
    this.#store.set({ status, detectOptions, filter });
  }
}
