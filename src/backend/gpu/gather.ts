import { wrongAnswer } from './failures.ts';
import { MAX_THREADS, NONE, type Searcher } from './searcher.ts';

/** A row that outlasts this many passes has many partners, and shares its remaining tiles between more threads. */
const SOLO_PASSES = 8;

/** Partners found in one pass: an index into the rows that were asked about, and the partner's event. */
export interface Found {
  rows: number[];
  partners: number[];
}

/** Threads to run: each walks one row's tiles from `from` up to `to`. */
class Walks {
  readonly row: number[] = [];
  readonly from: number[] = [];
  readonly to: number[] = [];

  add(row: number, from: number, to: number): void {
    if (from >= to) return;
    this.row.push(row);
    this.from.push(from);
    this.to.push(to);
  }
}

/**
 * Finds every partner of some events whose kernel score is above that event's threshold, a pass at a time.
 * Raising a threshold to Infinity between passes drops the event.
 */
export async function* gather(
  searcher: Searcher,
  events: Uint32Array,
  thresholds: Float64Array,
): AsyncGenerator<Found> {
  const { tiles, tileSize, recordOf, eventOf } = searcher.table;
  let walks = new Walks();
  thresholds.forEach((threshold, row) => threshold < Infinity && walks.add(row, 0, tiles));

  for (let pass = 1; walks.row.length > 0; pass++) {
    const { row, from, to } = walks;
    const inputs = new Float32Array(4 * row.length);
    for (let i = 0; i < row.length; i++) {
      inputs[4 * i] = recordOf[events[row[i]]];
      inputs[4 * i + 1] = Math.max(NONE, Math.min(thresholds[row[i]], -NONE));
      inputs[4 * i + 2] = from[i];
      inputs[4 * i + 3] = to[i];
    }
    const outputs = await searcher.ask('gather', inputs);

    const found: Found = { rows: [], partners: [] };
    for (let at = 0; at < outputs.length; at += 2) {
      for (let bits = outputs[at + 1], record = 2 * tiles + outputs[at] * tileSize; bits > 0; bits >>= 1, record++) {
        if ((bits & 1) === 0) continue;
        if (!(eventOf[record] >= 0)) throw wrongAnswer();
        found.rows.push(row[at >> 2]);
        found.partners.push(eventOf[record]);
      }
    }
    yield found;

    walks = new Walks();
    const share = pass >= SOLO_PASSES && 2 * row.length <= MAX_THREADS;
    for (let i = 0; i < row.length; i++) {
      const next = outputs[4 * i + 2] + 1;
      if (!(next > from[i])) throw wrongAnswer();
      if (thresholds[row[i]] === Infinity || next >= to[i]) continue;
      const middle = share ? (next + to[i]) >> 1 : next;
      walks.add(row[i], next, middle);
      walks.add(row[i], middle, to[i]);
    }
  }
}
