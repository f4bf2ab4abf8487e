import type { Warning } from '../errors.ts';

/** Milliseconds since 1970 UTC, a `Date`, or an ISO 8601 string, which is UTC unless it has an offset. */
export type TimeInput = number | Date | string;

/** `[west, south, east, north]`. West is greater than east across 180°. */
export type Bbox = [west: number, south: number, east: number, north: number];

export type Space = 'geographic' | 'planar';

/** Events as columns, ordered by time, then larger magnitude first, then x, y and source row. */
export interface Catalog {
  length: number;
  space: Space;
  /** Whole milliseconds since 1970 UTC. */
  time: Float64Array;
  /** Longitude from −180 to 180, or a planar coordinate. */
  x: Float64Array;
  y: Float64Array;
  /** NaN where missing. */
  magnitude?: Float64Array;
  /** Kilometres, NaN where missing. */
  depth?: Float64Array;
  id?: string[];
  type?: string[];
  /** Each event's data row in its source, from 0. */
  row: Uint32Array;
  /** Every other column of the source. */
  properties: Map<string, ArrayLike<unknown>>;
  warnings: Warning[];
}

/** Columns of equal length, in any order of events. */
export interface CatalogColumns {
  time: ArrayLike<TimeInput>;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  magnitude?: ArrayLike<number | null | undefined>;
  depth?: ArrayLike<number | null | undefined>;
  id?: ArrayLike<string | number>;
  type?: ArrayLike<string>;
  properties?: Map<string, ArrayLike<unknown>> | Record<string, ArrayLike<unknown>>;
}
