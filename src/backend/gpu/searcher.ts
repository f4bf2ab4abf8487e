import { onGpu } from './failures.ts';
import gather from './kernels/gather.kernel.ts?functions';
import main from './kernels/main.kernel.ts?functions';
import rank from './kernels/rank.kernel.ts?functions';
import score from './kernels/score.kernel.ts?functions';
import type { Device, Program, Scoring } from './types.ts';

/** 64 times a float's rounding, since a GPU's logarithms and roots are allowed to be several units out. */
export const RELATIVE_ERROR = 2 ** -18;

/** The kernels' −Infinity, which shaders need not have. */
export const NONE = -(2 ** 100);

/** The most events and boxes that a thread scores in one dispatch, and the limits on a dispatch's threads. */
const BUDGET = 4096;
const MIN_THREADS = 1024;
export const MAX_THREADS = 32_768;

/** Watchdogs reset a GPU after about two seconds, and a map that shares it should keep moving. */
const DISPATCH_MS = 60;

const QUESTIONS = ['rank', 'gather', 'pairs'] as const;
export type Question = (typeof QUESTIONS)[number];

export interface SearchOptions {
  signal?: AbortSignal;
  /** False makes the same kernels visit every tile, as a benchmark's baseline. */
  pruning?: boolean;
}

/** A scoring's table and kernel on a device. */
export interface Searcher extends Scoring {
  /** Four inputs and four outputs for each thread, in as many dispatches as it takes. */
  ask(question: Question, inputs: Float32Array): Promise<Float32Array>;
  /** How far a kernel's score may be from the exact one. */
  errorAt(score: number): number;
  dispose(): void;
}

function programOf({ table, functions, constants, slots, absoluteError }: Scoring, pruning: boolean): Program {
  const { tiles, tileSize, records } = table;
  const budget = pruning ? BUDGET : 2 ** 24;
  const errors = { absoluteError: Math.min(absoluteError, -NONE), relativeError: RELATIVE_ERROR };
  return {
    functions: [...main, ...rank, ...gather, ...score, ...functions],
    constants: { ...constants, ...errors, tiles, tileSize, slots, budget, none: NONE, pruning: Number(pruning) },
    table: records,
    loopLimit: budget,
  };
}

export function createSearcher(device: Device, scoring: Scoring, { signal, pruning = true }: SearchOptions): Searcher {
  const program = programOf(scoring, pruning);
  const threadsFor = { rank: MIN_THREADS, gather: MIN_THREADS, pairs: MAX_THREADS };
  const compiled = device.compile(program);

  async function ask(question: Question, inputs: Float32Array): Promise<Float32Array> {
    const outputs = new Float32Array(inputs.length);
    for (let at = 0; at < inputs.length;) {
      const slice = inputs.subarray(at, at + 4 * threadsFor[question]);
      const start = performance.now();
      const answers = await onGpu(() => compiled.run(QUESTIONS.indexOf(question), slice), signal);
      if (question !== 'pairs' && answers.length === threadsFor[question]) {
        const fitting = Math.round(answers.length * Math.min(DISPATCH_MS / (performance.now() - start), 4));
        threadsFor[question] = Math.max(MIN_THREADS, Math.min(fitting, MAX_THREADS));
      }
      for (let thread = 0; thread < slice.length / 4; thread++) {
        for (let i = 0; i < 4; i++) outputs[at++] = answers[thread][i];
      }
    }
    return outputs;
  }

  return {
    ...scoring,
    ask,
    errorAt: (value) => scoring.absoluteError + RELATIVE_ERROR * Math.abs(value),
    dispose: () => compiled.dispose(),
  };
}
