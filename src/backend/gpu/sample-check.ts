import type { Task } from '../../task.ts';
import { wrongAnswer } from './failures.ts';
import { outranks } from './shortlists.ts';
import type { Scoring } from './types.ts';

const CHECKED_PAIRS = 1_000_000;
const MIN_ROWS = 4;
const MAX_ROWS = 64;

/** Evenly spread rows, as many as a loop over all their partners can check in a moment. The last is always one. */
export function sampleRows({ table }: Scoring, rows: number): number[] {
  const affordable = Math.max(MIN_ROWS, Math.min(Math.floor(CHECKED_PAIRS / table.recordOf.length), MAX_ROWS));
  const count = Math.min(affordable, rows);
  return Array.from({ length: count }, (_, i) => Math.ceil(((i + 1) * rows) / count) - 1);
}

/** Catches a GPU that misses partners: of all events, exactly K − 1 may outrank the last one of an answer. */
export async function checkSample(
  scoring: Scoring,
  events: Uint32Array,
  answers: Int32Array,
  task: Task,
): Promise<void> {
  const k = answers.length / events.length;
  for (const row of sampleRows(scoring, events.length)) {
    await task.checkpoint(0);
    const last = answers[(row + 1) * k - 1];
    const lastScore = scoring.exact(events[row], last);
    let better = 0;
    for (let other = 0; other < scoring.table.recordOf.length; other++) {
      if (outranks(scoring.exact(events[row], other), other, lastScore, last)) better++;
    }
    if (better !== k - 1) throw wrongAnswer();
  }
}
