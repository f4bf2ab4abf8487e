import { extentOf, type Positions } from '../../catalog/geometry.ts';
import { BOX, buildKdTree, EVENT, POINT, TIME, type KdTree } from '../kd-tree.ts';
import { gpuFailed } from './failures.ts';

/** `gather` returns a tile's events as the bits of a float, so this cannot pass 24. */
const MAX_TILE_SIZE = 16;
const RECORD = 12;
const TRAITS = 8;
/** A float counts no further. */
const MAX_RECORDS = 2 ** 24;
/** The widest axis is cut into at most this many cells. */
const CELLS = 2 ** 23;

/** How far, in cells, a kernel's distance along an axis may be from the true one, apart from relative rounding. */
export const CELL_ERROR = 2 ** -23;

type Points = Positions & { time: Float64Array };

/** Coordinates go to the GPU as a whole number of cells and a fraction of one, which together hold 47 bits. */
export interface Grid {
  origin: number[];
  /** A cell's length and its milliseconds. Both are powers of two, or 0 if all events agree. */
  spaceCell: number;
  timeCell: number;
}

/**
 * A k-d tree as the kernels read it. A record has three parts of four floats. Records 1 to 2 · tiles − 1 are the
 * nodes, whose leaves are the tiles, and the events follow, `tileSize` records for each tile.
 *
 *     an event:  whole cells in x, y, z, t | fractions       | index, gain, space scale
 *     a node:    least cells, padded       | greatest cells  | first index, greatest gain, least scale, events
 */
export interface Table {
  records: Float32Array;
  tiles: number;
  tileSize: number;
  recordOf: Uint32Array;
  /** −1 for a record that is not an event. */
  eventOf: Int32Array;
}

export interface TableOptions {
  /** The length that a millisecond counts as when cutting tiles. */
  timeScale: number;
  gainOf?: (event: number) => number;
  spaceScaleOf?: (event: number) => number;
}

export const powerOfTwoAbove = (value: number): number => 2 ** Math.ceil(Math.log2(value));

export function gridOf({ x, y, z, time }: Points): Grid {
  const extents = [x, y, z, time].map(extentOf);
  const widths = extents.map(([min, max]) => max - min);
  return {
    origin: extents.map(([min]) => min),
    spaceCell: powerOfTwoAbove(Math.max(...widths.slice(0, TIME)) / CELLS),
    timeCell: powerOfTwoAbove(widths[TIME] / CELLS),
  };
}

function cellsOf({ origin, spaceCell, timeCell }: Grid, axis: number, value: number): number {
  return (value - origin[axis]) / ((axis === TIME ? timeCell : spaceCell) || 1);
}

function writeEvents(table: Table, tree: KdTree, grid: Grid, { gainOf, spaceScaleOf }: TableOptions): void {
  const { records, tiles, tileSize } = table;
  for (let tile = 0; tile < tiles; tile++) {
    let record = 2 * tiles + tile * tileSize;
    for (let i = tree.start[tiles + tile]; i < tree.end[tiles + tile]; i++, record++) {
      const at = record * RECORD;
      for (let axis = 0; axis <= TIME; axis++) {
        const cells = cellsOf(grid, axis, tree.points[i * POINT + axis]);
        records[at + axis] = Math.round(cells);
        records[at + 4 + axis] = cells - Math.round(cells);
      }
      const event = tree.points[i * POINT + EVENT];
      records[at + TRAITS] = table.eventOf[record] = event;
      records[at + TRAITS + 1] = gainOf?.(event) ?? 0;
      records[at + TRAITS + 2] = spaceScaleOf?.(event) ?? 0;
      table.recordOf[event] = record;
    }
  }
}

function writeNodes({ records, tiles, tileSize }: Table, { boxes, start, end }: KdTree, grid: Grid): void {
  for (let node = 2 * tiles - 1; node > 0; node--) {
    const at = node * RECORD;
    // Bounds are taken from an event's whole cells alone, so the padding covers its fraction too.
    for (let axis = 0; axis <= TIME; axis++) {
      records[at + axis] = Math.round(cellsOf(grid, axis, boxes[node * BOX + axis])) - 1;
      records[at + 4 + axis] = Math.round(cellsOf(grid, axis, boxes[node * BOX + POINT + axis])) + 1;
    }
    const size = end[node] - start[node];
    const [first, members] = node < tiles ? [2 * node, 2] : [2 * tiles + (node - tiles) * tileSize, size];
    let gain = -Infinity;
    let spaceScale = Infinity;
    for (let member = first; member < first + members; member++) {
      gain = Math.max(gain, records[member * RECORD + TRAITS + 1]);
      spaceScale = Math.min(spaceScale, records[member * RECORD + TRAITS + 2]);
    }
    records.set([boxes[node * BOX + EVENT], gain, spaceScale, size], at + TRAITS);
  }
}

export function buildTable(points: Points, grid: Grid, options: TableOptions): Table {
  const { length } = points.time;
  const tiles = Math.max(powerOfTwoAbove(length / MAX_TILE_SIZE), 1);
  const tileSize = Math.ceil(length / tiles);
  const count = tiles * (2 + tileSize);
  if (count > MAX_RECORDS) throw gpuFailed(`${length} events are more than a 32-bit float can index`);
  const tree = buildKdTree(points, { leafSize: MAX_TILE_SIZE, timeScale: options.timeScale });
  const records = new Float32Array(count * RECORD);
  const table = {
    records,
    tiles,
    tileSize,
    recordOf: new Uint32Array(length),
    eventOf: new Int32Array(count).fill(-1),
  };
  writeEvents(table, tree, grid, options);
  writeNodes(table, tree, grid);
  return table;
}
