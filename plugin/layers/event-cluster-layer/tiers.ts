import type { Detection } from '../../../src/methods/types.ts';

/** Drawn in this order, so that each lies over those before it. */
export const TIERS = ['background', 'minor', 'major', 'selected'] as const;

export type Tier = (typeof TIERS)[number];

/** Events by tier and then by time, so that a window of time is one run in each tier. */
export interface TieredEvents {
  events: Uint32Array;
  /** Where each tier starts in `events`, and where the last ends. */
  starts: number[];
}

const MAJOR_CLUSTERS = 40;

/** Each cluster's index into `TIERS`, one place up: the first is for events in no cluster. */
export function clusterTiers(ranking: Uint32Array, selected: number): Uint8Array {
  const tiers = new Uint8Array(ranking.length + 1).fill(TIERS.indexOf('minor'), 1);
  for (const cluster of ranking.subarray(0, MAJOR_CLUSTERS)) tiers[cluster + 1] = TIERS.indexOf('major');
  if (selected >= 0) tiers[selected + 1] = TIERS.indexOf('selected');
  return tiers;
}

/** A counting sort, which keeps each tier in the order of `events`. */
export function sortIntoTiers(events: Uint32Array, { cluster }: Detection, tiers: Uint8Array): TieredEvents {
  const starts = new Array<number>(TIERS.length + 1).fill(0);
  for (let i = 0; i < events.length; i++) starts[tiers[cluster[events[i]] + 1] + 1]++;
  for (let tier = 1; tier < starts.length; tier++) starts[tier] += starts[tier - 1];

  const next = [...starts];
  const sorted = new Uint32Array(events.length);
  for (let i = 0; i < events.length; i++) sorted[next[tiers[cluster[events[i]] + 1]]++] = events[i];
  return { events: sorted, starts };
}
