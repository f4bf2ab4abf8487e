const SAMPLE_SIZE = 5000;

/** Quantiles of the finite values, from an even sample of a long column. Empty if there are none. */
export function quantiles(values: Float64Array | undefined, shares: readonly number[]): number[] {
  const finite = values?.filter((value) => Number.isFinite(value));
  if (!finite?.length) return [];
  const size = Math.min(finite.length, SAMPLE_SIZE);
  const sample = new Float64Array(size).map((_, i) => finite[Math.floor((i * finite.length) / size)]).sort();
  return shares.map((share) => sample[Math.round(share * (size - 1))]);
}
