import { buildKdTree, EVENT, firstEventOf, gapTo, POINT, TIME, type KdTree } from '../kd-tree.ts';
import type { PointCloud } from '../point-cloud.ts';

const LEAF_SIZE = 24;

/** Exact K nearest neighbours. It is a class because engines keep a field's number unboxed, but not a closure's. */
export class NeighbourSearch {
  /** The events in the order of the tree, in which each search finds the last one's nodes still in the cache. */
  readonly order: Uint32Array;
  private readonly cloud: PointCloud;
  private readonly tree: KdTree;
  private readonly leafOf: Uint32Array;
  private readonly euclidean: boolean;

  // The search under way: its event, the nearest so far, and the squared distance that a newcomer must beat.
  private event = 0;
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private time = NaN;
  private found = new Int32Array();
  private squared = new Float64Array();
  private count = 0;
  private reach = Infinity;

  constructor(cloud: PointCloud) {
    this.cloud = cloud;
    this.euclidean = cloud.metric === 'euclidean';
    this.tree = buildKdTree(cloud, { leafSize: LEAF_SIZE, timeScale: cloud.timeScale });
    this.order = new Uint32Array(cloud.time.length);
    this.leafOf = new Uint32Array(cloud.time.length);
    const { points, leaves, start, end } = this.tree;
    for (let leaf = leaves; leaf < 2 * leaves; leaf++) {
      for (let i = start[leaf]; i < end[leaf]; i++) {
        this.order[i] = points[i * POINT + EVENT];
        this.leafOf[this.order[i]] = leaf;
      }
    }
  }

  /** Each event's K nearest others in turn: nearest first, and the earlier on ties. */
  nearest(events: Uint32Array, k: number): Int32Array {
    const answers = new Int32Array(events.length * k);
    this.found = new Int32Array(k);
    this.squared = new Float64Array(k);
    for (let row = 0; row < events.length; row++) {
      this.search(events[row]);
      for (let slot = 0; slot < k; slot++) answers[row * k + slot] = this.found[slot];
    }
    return answers;
  }

  /** Looks in the event's own leaf, then in the other half of each larger box that holds it. */
  private search(event: number): void {
    this.event = event;
    this.x = this.cloud.x[event];
    this.y = this.cloud.y[event];
    this.z = this.cloud.z[event];
    this.time = this.cloud.time[event];
    this.count = 0;
    this.reach = Infinity;
    this.scan(this.leafOf[event]);
    for (let own = this.leafOf[event]; own > 1; own >>= 1) {
      if (this.mayHoldNearer(own ^ 1, this.gap(own ^ 1))) this.visit(own ^ 1);
    }
  }

  private visit(node: number): void {
    if (node >= this.tree.leaves) return this.scan(node);
    const left = this.gap(2 * node);
    const right = this.gap(2 * node + 1);
    const nearer = left <= right ? 2 * node : 2 * node + 1;
    if (this.mayHoldNearer(nearer, left <= right ? left : right)) this.visit(nearer);
    if (this.mayHoldNearer(nearer ^ 1, left <= right ? right : left)) this.visit(nearer ^ 1);
  }

  private mayHoldNearer(node: number, gap: number): boolean {
    if (gap !== this.reach) return gap < this.reach;
    return firstEventOf(this.tree.boxes, node) < this.found[this.count - 1];
  }

  private gap(node: number): number {
    const { boxes } = this.tree;
    const ms = gapTo(boxes, node, TIME, this.time);
    return this.norm(gapTo(boxes, node, 0, this.x), gapTo(boxes, node, 1, this.y), gapTo(boxes, node, 2, this.z), ms);
  }

  private norm(dx: number, dy: number, dz: number, ms: number): number {
    const dt = ms * this.cloud.timeScale;
    return this.euclidean ? dx * dx + dy * dy + dz * dz + dt * dt : Math.max(dx * dx, dy * dy, dz * dz, dt * dt);
  }

  private scan(leaf: number): void {
    const { x, y, z, time, event, found, squared } = this;
    const { points, start, end } = this.tree;
    const last = found.length - 1;
    let { count, reach } = this;
    for (let at = start[leaf] * POINT, stop = end[leaf] * POINT; at < stop; at += POINT) {
      const d = this.norm(points[at] - x, points[at + 1] - y, points[at + 2] - z, points[at + TIME] - time);
      if (d > reach) continue;
      const other = points[at + EVENT];
      if (other === event || (d === reach && other > found[last])) continue;
      let slot = count <= last ? count++ : last;
      for (; slot > 0 && (squared[slot - 1] > d || (squared[slot - 1] === d && found[slot - 1] > other)); slot--) {
        squared[slot] = squared[slot - 1];
        found[slot] = found[slot - 1];
      }
      squared[slot] = d;
      found[slot] = other;
      if (count > last) reach = squared[last];
    }
    this.count = count;
    this.reach = reach;
  }
}
