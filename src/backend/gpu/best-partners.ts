import { subtask, type Task } from '../../task.ts';
import { wrongAnswer } from './failures.ts';
import { gather } from './gather.ts';
import { checkSample } from './sample-check.ts';
import { MAX_THREADS, NONE, type Searcher } from './searcher.ts';
import { Shortlists } from './shortlists.ts';

/** A row with this many rivals for its last place is in a pile of ties, which the CPU's search skips by event order. */
const CROWD = 96;

const MAX_BATCH_PARTNERS = 1 << 19;
const MIN_BATCH_ROWS = 4096;
const PROGRESS_STEPS = 10;

/**
 * The kernel's four outputs for each event. When K exceeds its slots, the next pass resumes under the last score.
 * That may skip some ties, which lowers the K-th score and so loses no partner.
 */
async function rank(searcher: Searcher, events: Uint32Array, k: number): Promise<Float32Array> {
  const { recordOf, tiles, tileSize } = searcher.table;
  const inputs = new Float32Array(4 * events.length);
  let outputs: Float32Array = new Float32Array();
  for (let left = k; left > 0; left -= searcher.slots) {
    for (let row = 0; row < events.length; row++) {
      inputs[4 * row] = recordOf[events[row]];
      inputs[4 * row + 1] = Math.min(left, searcher.slots);
      inputs[4 * row + 2] = left === k ? -NONE : outputs[4 * row] - searcher.errorAt(outputs[4 * row]);
      inputs[4 * row + 3] = Math.floor((recordOf[events[row]] - 2 * tiles) / tileSize);
    }
    outputs = await searcher.ask('rank', inputs);
  }
  return outputs;
}

/** The GPU finds the K-th score and then everything within rounding error of it or above; float64 picks among those. */
async function searchBatch(
  searcher: Searcher,
  events: Uint32Array,
  k: number,
): Promise<[Int32Array, settled: Uint8Array]> {
  const ranks = await rank(searcher, events, k);
  const lists = new Shortlists(events.length, k);
  const thresholds = new Float64Array(events.length).fill(Infinity);
  const settled = new Uint8Array(events.length);
  const offer = (row: number, partner: number): void => lists.offer(row, partner, searcher.exact(events[row], partner));

  for (let row = 0; row < events.length; row++) {
    const kth = ranks[4 * row];
    const threshold = kth - 2 * searcher.errorAt(kth);
    if (threshold <= NONE) continue;
    settled[row] = 1;
    if (k === 1 && ranks[4 * row + 2] === 1) offer(row, searcher.table.eventOf[ranks[4 * row + 1]]);
    else thresholds[row] = threshold;
  }

  for await (const { rows, partners } of gather(searcher, events, thresholds)) {
    for (let i = 0; i < rows.length; i++) {
      offer(rows[i], partners[i]);
      if (lists.offered[rows[i]] < k + CROWD) continue;
      thresholds[rows[i]] = Infinity;
      settled[rows[i]] = 0;
    }
  }

  for (let row = 0; row < events.length; row++) {
    const kth = ranks[4 * row];
    if (settled[row] && !(lists.kthScore(row) >= kth - searcher.errorAt(kth))) throw wrongAnswer();
  }
  return [lists.partners, settled];
}

/** The rows in the order of the table, so that threads that run together walk the same tiles. */
function inTableOrder({ table }: Searcher, events: Uint32Array): Uint32Array {
  const rowAt = new Int32Array(table.eventOf.length).fill(-1);
  events.forEach((event, row) => (rowAt[table.recordOf[event]] = row));
  const order = new Uint32Array(events.length);
  for (let record = 0, next = 0; next < order.length; record++) if (rowAt[record] >= 0) order[next++] = rowAt[record];
  return order;
}

/** For each of some ascending events, its K best partners, exactly as float64 ranks them. Each must have K or more. */
export async function bestPartners(
  searcher: Searcher,
  events: Uint32Array,
  k: number,
  task: Task,
): Promise<Int32Array> {
  const answers = new Int32Array(events.length * k);
  const unsettled: number[] = [];
  const order = inTableOrder(searcher, events);
  const wanted = Math.max(MIN_BATCH_ROWS, events.length / PROGRESS_STEPS);
  const size = Math.ceil(Math.min(wanted, MAX_THREADS, MAX_BATCH_PARTNERS / k));

  for (let from = 0; from < order.length; from += size) {
    await task.checkpoint((from - unsettled.length) / order.length);
    const rows = order.subarray(from, from + size);
    const batch = rows.map((row) => events[row]);
    const [partners, settled] = await searchBatch(searcher, batch, k);
    rows.forEach((row, i) => {
      if (!settled[i]) unsettled.push(row);
      else for (let slot = 0; slot < k; slot++) answers[row * k + slot] = partners[i * k + slot];
    });
  }

  if (unsettled.length > 0) {
    const search = searcher.searchOnCpu(k);
    for (const [done, row] of Uint32Array.from(unsettled).sort().entries()) {
      answers.set(search(events[row]), row * k);
      if (done % 256 === 0) await task.checkpoint(1 - (unsettled.length - done) / order.length);
    }
  }
  await checkSample(searcher, events, answers, subtask(task, 1, 1));
  return answers;
}
