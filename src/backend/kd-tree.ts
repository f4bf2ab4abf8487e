import type { Positions } from '../catalog/geometry.ts';

/** A point is x, y, z, time and its event's index. */
export const POINT = 5;
export const TIME = 3;
export const EVENT = 4;
/** A box is the least value on each axis of a point, then the greatest. */
export const BOX = 2 * POINT;

/** A balanced k-d tree in flat arrays. The root is node 1, and node n has the children 2n and 2n + 1. */
export interface KdTree {
  /** In the order of the leaves. */
  points: Float64Array;
  boxes: Float64Array;
  /** The number of leaves, which is also the first leaf's node. */
  leaves: number;
  /** Node n holds the points from `start[n]` up to `end[n]`. */
  start: Uint32Array;
  end: Uint32Array;
}

export interface KdTreeOptions {
  /** The most points in a leaf; at least 2. */
  leafSize: number;
  /** The length that a millisecond counts as when choosing where to cut. Zero cuts in space alone. */
  timeScale: number;
  /** All events by default. */
  events?: Uint32Array;
}

export function buildKdTree(source: Positions & { time: Float64Array }, options: KdTreeOptions): KdTree {
  const { leafSize, timeScale, events } = options;
  const length = (events ?? source.time).length;
  const points = new Float64Array(length * POINT);
  for (let i = 0, at = 0; i < length; i++) {
    const event = events ? events[i] : i;
    points[at++] = source.x[event];
    points[at++] = source.y[event];
    points[at++] = source.z[event];
    points[at++] = source.time[event];
    points[at++] = event;
  }

  let leaves = 1;
  while (leaves * leafSize < length) leaves *= 2;
  const boxes = new Float64Array(2 * leaves * BOX);
  const start = new Uint32Array(2 * leaves);
  const end = new Uint32Array(2 * leaves);
  const tree = { points, boxes, leaves, start, end };

  const grow = (node: number, from: number, to: number): void => {
    start[node] = from;
    end[node] = to;
    measureBox(tree, node);
    if (node >= leaves) return;
    const middle = (from + to) >>> 1;
    partition(points, widestAxis(boxes, node, timeScale), from, to - 1, middle);
    grow(2 * node, from, middle);
    grow(2 * node + 1, middle, to);
  };
  grow(1, 0, length);
  return tree;
}

/** How far a value lies outside a node's box along one axis. */
export function gapTo(boxes: Float64Array, node: number, axis: number, value: number): number {
  const below = boxes[node * BOX + axis] - value;
  const above = value - boxes[node * BOX + POINT + axis];
  // max(below, above, 0) without a branch, which the processor could not predict.
  return (below + Math.abs(below) + (above + Math.abs(above))) / 2;
}

/** The squared distance in space from a place to a node's box. */
export function squaredGapTo(boxes: Float64Array, node: number, x: number, y: number, z: number): number {
  const dx = gapTo(boxes, node, 0, x);
  const dy = gapTo(boxes, node, 1, y);
  const dz = gapTo(boxes, node, 2, z);
  return dx * dx + dy * dy + dz * dz;
}

/** The earliest event under a node. */
export function firstEventOf(boxes: Float64Array, node: number): number {
  return boxes[node * BOX + EVENT];
}

/** The axis to cut. Coincident points are cut by event, so that a search can skip later ones that only tie. */
export function widestAxis(boxes: Float64Array, node: number, timeScale: number): number {
  let widest = EVENT;
  let greatest = 0;
  for (let axis = 0; axis <= TIME; axis++) {
    const width = (boxes[node * BOX + POINT + axis] - boxes[node * BOX + axis]) * (axis === TIME ? timeScale : 1);
    if (width <= greatest) continue;
    widest = axis;
    greatest = width;
  }
  return widest;
}

function measureBox({ points, boxes, start, end }: KdTree, node: number): void {
  const stop = end[node] * POINT;
  for (let axis = 0; axis < POINT; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let at = start[node] * POINT + axis; at < stop; at += POINT) {
      if (points[at] < min) min = points[at];
      if (points[at] > max) max = points[at];
    }
    boxes[node * BOX + axis] = min;
    boxes[node * BOX + POINT + axis] = max;
  }
}

/** Hoare's selection: moves the points from `left` to `right` so that none before `target` exceeds one after it. */
function partition(points: Float64Array, axis: number, left: number, right: number, target: number): void {
  for (let round = 1; left < right; round++) {
    // Golden-ratio steps pick pivots that no regular pattern in the data can spoil.
    const pivot = points[(left + Math.floor(((round * 0.618034) % 1) * (right - left))) * POINT + axis];
    let i = left;
    let j = right;
    while (i <= j) {
      while (points[i * POINT + axis] < pivot) i++;
      while (points[j * POINT + axis] > pivot) j--;
      if (i <= j) swap(points, i++ * POINT, j-- * POINT);
    }
    if (j < target) left = i;
    if (target < i) right = j;
  }
}

function swap(points: Float64Array, a: number, b: number): void {
  for (let axis = 0; axis < POINT; axis++) {
    const value = points[a + axis];
    points[a + axis] = points[b + axis];
    points[b + axis] = value;
  }
}
