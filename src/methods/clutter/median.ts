/** The median. NaN for no values. */
export function medianOf(values: Float64Array): number {
  const sorted = values.toSorted();
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}
