import { quickselect } from 'd3-array';

/** The median, in linear time. NaN for no values. */
export function medianOf(values: Float64Array): number {
  const middle = values.length >> 1;
  const parted = values.slice();
  quickselect(parted, middle);
  if (values.length % 2 === 1) return parted[middle];
  return (parted.subarray(0, middle).reduce((a, b) => Math.max(a, b), -Infinity) + parted[middle]) / 2;
}
