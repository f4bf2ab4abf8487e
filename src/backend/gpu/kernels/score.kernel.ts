import { constants, measure, read, type Vec4 } from './environment.ts';

function distanceOnAxis(high: number, low: number, otherHigh: number, otherLow: number): number {
  // Flooring a whole number changes nothing, but stops a fast-math compiler from adding high to low first.
  return Math.abs(low - otherLow + Math.floor(high - otherHigh));
}

/** The score of the event in record `other`, for the event with these coordinates. */
export function scoreOf(event: number, high: Vec4, low: Vec4, other: number): number {
  const otherHigh = read(other, 0);
  const otherLow = read(other, 1);
  const apart: Vec4 = [
    distanceOnAxis(high[0], low[0], otherHigh[0], otherLow[0]),
    distanceOnAxis(high[1], low[1], otherHigh[1], otherLow[1]),
    distanceOnAxis(high[2], low[2], otherHigh[2], otherLow[2]),
    distanceOnAxis(high[3], low[3], otherHigh[3], otherLow[3]),
  ];
  return measure(event, apart, read(other, 2));
}

function gapOnAxis(value: number, least: number, greatest: number): number {
  return constants.pruning * Math.max(Math.max(least - value, value - greatest), 0);
}

/** No event under the node scores higher. */
export function boundOf(event: number, high: Vec4, node: number): number {
  const least = read(node, 0);
  const greatest = read(node, 1);
  const apart: Vec4 = [
    gapOnAxis(high[0], least[0], greatest[0]),
    gapOnAxis(high[1], least[1], greatest[1]),
    gapOnAxis(high[2], least[2], greatest[2]),
    gapOnAxis(high[3], least[3], greatest[3]),
  ];
  return measure(event, apart, read(node, 2));
}

export function firstRecordOf(leaf: number): number {
  return 2 * constants.tiles + (leaf - constants.tiles) * constants.tileSize;
}

export function eventOf(record: number): number {
  const traits = read(record, 2);
  return traits[0];
}

export function sizeOf(leaf: number): number {
  const traits = read(leaf, 2);
  return traits[3];
}

export function halve(whole: number): number {
  return Math.floor(whole * 0.5);
}
