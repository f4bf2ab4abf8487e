import { constants, read, type Vec4 } from './environment.ts';
import { boundOf, eventOf, firstRecordOf, halve, scoreOf, sizeOf } from './score.kernel.ts';

/** Four slots of a falling list, of which only the last `wanted` are free, so that the K-th score is always the last. */
function emptySlots(wanted: number): Vec4 {
  return [
    wanted > 3 ? constants.none : -constants.none,
    wanted > 2 ? constants.none : -constants.none,
    wanted > 1 ? constants.none : -constants.none,
    wanted > 0 ? constants.none : -constants.none,
  ];
}

/** Those four slots once a score has joined the list. `above` is the slot before them. */
function insert(slots: Vec4, above: number, score: number): Vec4 {
  return [
    Math.max(slots[0], Math.min(above, score)),
    Math.max(slots[1], Math.min(slots[0], score)),
    Math.max(slots[2], Math.min(slots[1], score)),
    Math.max(slots[3], Math.min(slots[2], score)),
  ];
}

/**
 * Finds the K-th highest score under a ceiling, by branch and bound, and returns it with the best partner's record.
 * The third number is 1 if K is 1 and no rival comes within rounding error of that partner.
 * A thread that spends its budget returns what it has, which can only be too low.
 */
export function rank(row: number, k: number, ceiling: number, tile: number): Vec4 {
  const event = eventOf(row);
  const high = read(row, 0);
  const low = read(row, 1);

  // A kernel has no array longer than four.
  let s9 = emptySlots(k - 36);
  let s8 = emptySlots(k - 32);
  let s7 = emptySlots(k - 28);
  let s6 = emptySlots(k - 24);
  let s5 = emptySlots(k - 20);
  let s4 = emptySlots(k - 16);
  let s3 = emptySlots(k - 12);
  let s2 = emptySlots(k - 8);
  let s1 = emptySlots(k - 4);
  let s0 = emptySlots(k);
  let best = 0;
  let runnerUp = constants.none;
  let bar = constants.none;

  // Nor has it a stack: `trail` has a bit for each level, which is 1 once the sibling there needs no visit.
  // The walk starts in the event's own tile, where the bar rises soonest, and ends above the root.
  let node = constants.tiles + tile;
  let trail = constants.tiles;
  let spent = 0;
  while (node > 0 && spent < constants.budget) {
    let bound = boundOf(event, high, node);
    while (bound > bar && node < constants.tiles) {
      const left = boundOf(event, high, 2 * node);
      const right = boundOf(event, high, 2 * node + 1);
      bound = Math.max(left, right);
      node = 2 * node + (right > left ? 1 : 0);
      trail = 2 * trail + (Math.min(left, right) > bar ? 0 : 1);
      spent += 2;
    }

    let other = firstRecordOf(node);
    const end = bound > bar ? other + sizeOf(node) : other;
    spent += end - other + 1;
    while (other < end) {
      const score = scoreOf(event, high, low, other);
      if (score > bar && score < ceiling && other !== row) {
        if (score > s0[3]) best = other;
        runnerUp = Math.max(runnerUp, Math.min(score, s0[3]));
        s0 = insert(s0, s1[3], score);
        if (constants.slots > 4) {
          s1 = insert(s1, s2[3], score);
          s2 = insert(s2, s3[3], score);
          s3 = insert(s3, s4[3], score);
          s4 = insert(s4, s5[3], score);
          s5 = insert(s5, s6[3], score);
          s6 = insert(s6, s7[3], score);
          s7 = insert(s7, s8[3], score);
          s8 = insert(s8, s9[3], score);
          s9 = insert(s9, -constants.none, score);
        }
        const doubt = 2 * (constants.absoluteError + constants.relativeError * Math.abs(s0[3]));
        bar = k > 1 ? s0[3] : Math.max(s0[3] - doubt, constants.none);
      }
      other += 1;
    }

    while (trail > 2 * halve(trail)) {
      trail = halve(trail);
      node = halve(node);
    }
    if (node > 0) node = 4 * halve(node) + 1 - node;
    trail += 1;
  }
  return [s0[3], best, node === 0 && runnerUp < bar ? 1 : 0, 0];
}
