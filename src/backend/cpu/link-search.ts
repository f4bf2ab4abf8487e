import { squaredDistance } from '../../catalog/geometry.ts';
import { firstEventOf, squaredGapTo } from '../kd-tree.ts';
import { decayedStrength, linkStrength, type LinkModel } from '../link-model.ts';
import { createPast, LATEST, MAX_GAIN, MIN_SCALE, SUMMARY, type Past, type PastTree } from './past-tree.ts';

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** At most log10(x), and within 0.03 of it: a float's bits, read as an integer, are its log2 on straight segments. */
function log10Below(x: number): number {
  float[0] = x;
  return (bits[0] / 2 ** 23 - 127.00001) * (Math.LN2 / Math.LN10);
}

/**
 * Branch and bound over an event's past. Logarithms cost most, so only a link that survives a cheap bound gets real
 * ones. Events must be asked for in rising order.
 */
export class LinkSearch {
  private readonly model: LinkModel;
  private readonly past: Past;

  // The search under way: its event, the strength to reach, and the earlier event that has it.
  private event = 0;
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private time = NaN;
  private bar = -Infinity;
  private best = -1;
  /** Set when every link that reaches the bar is wanted, rather than the strongest. */
  private collected: number[] | undefined = undefined;

  constructor(model: LinkModel) {
    this.model = model;
    this.past = createPast(model);
  }

  /** The earlier end of the strongest link of each event from `from` up to `to`. */
  strongest(from: number, to: number): Int32Array {
    const answers = new Int32Array(to - from);
    this.collected = undefined;
    for (let event = from; event < to; event++) {
      const previousParent = event > from ? answers[event - from - 1] : -1;
      this.aim(event, -Infinity);
      // In a sequence, one of these two is often the answer, and a high bar prunes from the start.
      if (event > 0) this.offer(event - 1);
      if (previousParent >= 0) this.offer(previousParent);
      this.searchPast();
      answers[event - from] = this.best;
    }
    return answers;
  }

  /** Every earlier event whose link to this one is at least `threshold`. */
  linkedTo(event: number, threshold: number): number[] {
    this.collected = [];
    this.aim(event, threshold);
    this.searchPast();
    return this.collected;
  }

  private aim(event: number, bar: number): void {
    this.past.advanceTo(event);
    this.event = event;
    this.x = this.model.x[event];
    this.y = this.model.y[event];
    this.z = this.model.z[event];
    this.time = this.model.time[event];
    this.bar = bar;
    this.best = -1;
  }

  private searchPast(): void {
    for (const tree of this.past.trees) if (this.bound(tree, 1) >= this.bar) this.visit(tree, 1);
  }

  private visit(tree: PastTree, node: number): void {
    if (tree.coincident[node] && this.losesTie(tree, node)) return;
    if (node >= tree.leaves) return this.scan(tree, node);
    const left = this.bound(tree, 2 * node);
    const right = this.bound(tree, 2 * node + 1);
    const likelier = left >= right ? 2 * node : 2 * node + 1;
    if ((left >= right ? left : right) >= this.bar) this.visit(tree, likelier);
    if ((left >= right ? right : left) >= this.bar) this.visit(tree, likelier ^ 1);
  }

  /** No link from under this node is stronger. */
  private bound({ boxes, summaries }: PastTree, node: number): number {
    const at = node * SUMMARY;
    const gain = summaries[at + MAX_GAIN];
    if (gain === -Infinity) return gain;
    const squared = squaredGapTo(boxes, node, this.x, this.y, this.z);
    return gain - this.lossInTime(summaries[at + LATEST]) - this.lossInSpace(summaries[at + MIN_SCALE], squared);
  }

  /** The exact bound. Without it, a pile of events at one place would tie with the bar and all be visited. */
  private losesTie({ boxes, summaries }: PastTree, node: number): boolean {
    const at = node * SUMMARY;
    const ms = this.time - summaries[at + LATEST];
    const squared = squaredGapTo(boxes, node, this.x, this.y, this.z);
    const bound = decayedStrength(this.model.decay, summaries[at + MAX_GAIN], summaries[at + MIN_SCALE], ms, squared);
    return bound < this.bar || (bound === this.bar && !this.collected && firstEventOf(boxes, node) > this.best);
  }

  /** Goes back through a leaf's events until time alone rules out the rest. */
  private scan({ boxes, summaries, events, start, end }: PastTree, leaf: number): void {
    const { model } = this;
    const at = leaf * SUMMARY;
    const gap = squaredGapTo(boxes, leaf, this.x, this.y, this.z);
    const atBest = summaries[at + MAX_GAIN] - this.lossInSpace(summaries[at + MIN_SCALE], gap);
    for (let i = end[leaf] - 1; i >= start[leaf]; i--) {
      const earlier = events[i];
      const inTime = this.lossInTime(model.time[earlier]);
      if (atBest - inTime < this.bar) return;
      const inSpace = this.lossInSpace(model.spaceScale[earlier], squaredDistance(model, earlier, this.event));
      if (model.gain[earlier] - inTime - inSpace >= this.bar && earlier !== this.best) this.offer(earlier);
    }
  }

  private offer(earlier: number): void {
    const strength = linkStrength(this.model, earlier, this.event);
    if (strength < this.bar) return;
    if (this.collected) {
      this.collected.push(earlier);
    } else if (strength > this.bar || earlier < this.best) {
      this.bar = strength;
      this.best = earlier;
    }
  }

  private lossInTime(earlierTime: number): number {
    const { timePower, timeOffset, timeScale, timeFloor } = this.model.decay;
    const term = timeOffset + timeScale * (this.time - earlierTime);
    return timePower * log10Below(term > timeFloor ? term : timeFloor);
  }

  private lossInSpace(spaceScale: number, squared: number): number {
    const { spacePower, spaceOffset, spaceFloor, spaceDecay } = this.model.decay;
    const term = spaceOffset + spaceScale * squared;
    const loss = spacePower * log10Below(term > spaceFloor ? term : spaceFloor);
    return spaceDecay > 0 ? loss + spaceDecay * Math.sqrt(squared) : loss;
  }
}
