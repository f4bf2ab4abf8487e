import { extentOf, type Positions } from '../../catalog/geometry.ts';
import { buildKdTree, EVENT, POINT } from '../kd-tree.ts';
import { gpuFailed } from './failures.ts';

/** `gather` returns a tile's events as the bits of a float, so this cannot pass 24. */
const MAX_TILE_SIZE = 16;
/** A float counts no further. */
const MAX_RECORDS = 2 ** 24;
/** The widest axis is cut into at most this many cells. */
const CELLS = 2 ** 23;

/** How far, in cells, a kernel's distance along an axis may be from the true one, apart from relative rounding. */
export const CELL_ERROR = 2 ** -23;

// Where the fields of a record start.
const SECOND_PART = 4;
const INDEX = 8;
const GAIN = 9;
const SCALE = 10;
const SIZE = 11;
const RECORD = 12;

type Points = Positions & { time: Float64Array };

/** Coordinates go to the GPU as a whole number of cells and a fraction of one, which together hold 47 bits. */
export interface Grid {
  axes: { values: Float64Array; origin: number; cell: number }[];
  /** A cell's length and its milliseconds. Both are powers of two, or 0 if all events agree. */
  spaceCell: number;
  timeCell: number;
}

/**
 * A k-d tree as the kernels read it. A record has three parts of four floats. Records 1 to 2 · tiles − 1 are the
 * nodes, whose leaves are the tiles, and the events follow, `tileSize` records for each tile.
 *
 *     an event:  whole cells in x, y, z, t | fractions      | index, gain, space scale
 *     a node:    least cells               | greatest cells | first index, greatest gain, least scale, a tile's size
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
  const axes = [x, y, z, time].map((values) => {
    const [origin, max] = extentOf(values);
    return { values, origin, cell: powerOfTwoAbove((max - origin) / CELLS) };
  });
  const space = axes.slice(0, 3);
  const spaceCell = Math.max(...space.map(({ cell }) => cell));
  for (const axis of space) axis.cell = spaceCell;
  return { axes, spaceCell, timeCell: axes[3].cell };
}

function writeEvent(table: Table, record: number, event: number, { axes }: Grid, options: TableOptions): void {
  const { records } = table;
  const at = record * RECORD;
  for (let axis = 0; axis < axes.length; axis++) {
    const { values, origin, cell } = axes[axis];
    const cells = (values[event] - origin) / (cell || 1);
    records[at + axis] = Math.round(cells);
    records[at + SECOND_PART + axis] = cells - Math.round(cells);
  }
  records[at + INDEX] = table.eventOf[record] = event;
  records[at + GAIN] = options.gainOf?.(event) ?? 0;
  records[at + SCALE] = options.spaceScaleOf?.(event) ?? 0;
  table.recordOf[event] = record;
}

/** Makes a node bound some records, which are a tile's events or two other nodes. */
function writeNode({ records, tiles }: Table, node: number, first: number, count: number): void {
  const extreme = (field: number, sign: 1 | -1): number => {
    let most = -Infinity;
    for (let record = first; record < first + count; record++) {
      most = Math.max(most, sign * records[record * RECORD + field]);
    }
    return sign * most;
  };
  const at = node * RECORD;
  const isTile = node >= tiles;
  // Bounds leave out the fractions of both events, so a tile's box is a cell wider all round.
  const padding = isTile ? 1 : 0;
  for (let axis = 0; axis < SECOND_PART; axis++) {
    records[at + axis] = extreme(axis, -1) - padding;
    records[at + SECOND_PART + axis] = extreme(isTile ? axis : SECOND_PART + axis, 1) + padding;
  }
  records[at + INDEX] = extreme(INDEX, -1);
  records[at + GAIN] = extreme(GAIN, 1);
  records[at + SCALE] = extreme(SCALE, -1);
  records[at + SIZE] = count;
}

export function buildTable(source: Points, grid: Grid, options: TableOptions): Table {
  const { length } = source.time;
  const tree = buildKdTree(source, { leafSize: MAX_TILE_SIZE, timeScale: options.timeScale });
  const { leaves: tiles, points, start, end } = tree;
  const tileSize = Math.ceil(length / tiles);
  const count = tiles * (2 + tileSize);
  if (count > MAX_RECORDS) throw gpuFailed(`${length} events are more than a 32-bit float can index`);
  const eventOf = new Int32Array(count).fill(-1);
  const table = {
    records: new Float32Array(count * RECORD),
    tiles,
    tileSize,
    recordOf: new Uint32Array(length),
    eventOf,
  };

  for (let leaf = tiles; leaf < 2 * tiles; leaf++) {
    const first = 2 * tiles + (leaf - tiles) * tileSize;
    const size = end[leaf] - start[leaf];
    for (let i = 0; i < size; i++)
      writeEvent(table, first + i, points[(start[leaf] + i) * POINT + EVENT], grid, options);
    writeNode(table, leaf, first, size);
  }
  for (let node = tiles - 1; node > 0; node--) writeNode(table, node, 2 * node, 2);
  return table;
}
