/** Smooths with a Gaussian cut at 4σ. Beyond the ends lie zeros, or with `'ignored'` nothing at all. */
export function smooth(values: Float64Array, sigma: number, outside: 'zeros' | 'ignored'): Float64Array {
  const radius = 4 * sigma;
  const weights = Array.from({ length: 2 * radius + 1 }, (_, i) => Math.exp(-0.5 * ((i - radius) / sigma) ** 2));
  return values.map((_, centre) => {
    let sum = 0;
    let totalWeight = 0;
    weights.forEach((weight, i) => {
      const value = values[centre + i - radius] as number | undefined;
      if (value === undefined && outside === 'ignored') return;
      sum += weight * (value ?? 0);
      totalWeight += weight;
    });
    return sum / totalWeight;
  });
}

/** The change from one value to the next, by central differences; one-sided at the ends. */
export function slopeOf(values: Float64Array): Float64Array {
  return values.map((_, i) => {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, values.length - 1)];
    return after > before ? (values[after] - values[before]) / (after - before) : 0;
  });
}

export interface Dip {
  index: number;
  value: number;
  /** How far one must climb, on the easier side, to reach a lower value or the end. */
  prominence: number;
}

function highestBeforeLower(values: Float64Array, from: number, step: 1 | -1): number {
  let highest = values[from];
  for (let i = from; values[i] >= values[from]; i += step) highest = Math.max(highest, values[i]);
  return highest;
}

/** The local minima away from the ends. A flat bottom counts once, at its middle. */
export function dipsOf(values: Float64Array): Dip[] {
  const dips: Dip[] = [];
  for (let first = 1; first < values.length - 1; first++) {
    const value = values[first];
    if (value >= values[first - 1]) continue;
    let last = first;
    while (values[last + 1] === value) last++;
    if (!(values[last + 1] > value)) continue;
    const rim = Math.min(highestBeforeLower(values, first, -1), highestBeforeLower(values, last, 1));
    dips.push({ index: (first + last) >> 1, value, prominence: rim - value });
  }
  return dips;
}
