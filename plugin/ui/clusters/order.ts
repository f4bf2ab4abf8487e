import type { Cluster } from '../../../src/methods/types.ts';

export const SORT_VALUES = {
  size: ({ size }: Cluster) => size,
  magnitude: ({ maxMagnitude }: Cluster) => maxMagnitude,
  date: ({ start }: Cluster) => start,
  duration: ({ start, end }: Cluster) => end - start,
};

export interface Sort {
  by: keyof typeof SORT_VALUES;
  descending: boolean;
}

/** Cluster indices in order. Ties keep their order in time, and clusters with no magnitude come last. */
export function orderOf(clusters: readonly Cluster[], { by, descending }: Sort): number[] {
  const keys = new Float64Array(clusters.length).map((_, i) => {
    const value = SORT_VALUES[by](clusters[i]);
    return Number.isNaN(value) ? Number.MAX_VALUE : descending ? -value : value;
  });
  return clusters.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
}
