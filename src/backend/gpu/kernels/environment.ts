// What a kernel function may use without defining it. Kernel files are compiled by gpu.js and never run as modules.

export type Vec4 = [number, number, number, number];

/** A 32-bit integer. Every other number in a kernel is a 32-bit float, exact up to 2²⁴. */
export type Int = number;

export declare const constants: {
  table: ArrayLike<unknown>;
  tiles: number;
  tileSize: number;
  /** The score of an event that cannot be a partner. Its negative is above every score. */
  none: number;
  absoluteError: number;
  relativeError: number;
  /** How many scores `rank` keeps: 4 or 40. */
  slots: number;
  /** How many events and boxes a thread may score in one dispatch. */
  budget: number;
  /** 1, or 0 to treat every box as touching the event. */
  pruning: number;
  /** The length of a cell in space and in time, for neighbours; the coefficients of `Decay`, for links. */
  spaceScale: number;
  spaceOffset: number;
  spacePower: number;
  spaceDecay: number;
  timeScale: number;
  timeOffset: number;
  timePower: number;
  euclidean: number;
};

/** One of the three parts of a record of the table. See table.ts. */
export declare function read(record: Int, part: Int): Vec4;

/** The score for `event` of a partner or box with these traits, at these distances in x, y, z and time. */
export declare function measure(event: number, apart: Vec4, traits: Vec4): number;
