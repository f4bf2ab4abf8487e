import { BINS_PER_DECADE } from '../../backend/types.ts';
import { extentOf } from '../../catalog/geometry.ts';
import type { Task } from '../../task.ts';
import type { LinkCurves } from '../types.ts';
import { allPairs, EXACT_PAIRS, pairCount, sampledPairs, type WeightedPairs } from './pairs.ts';
import { smooth } from './signal.ts';
import type { LinkSource } from './source.ts';

const SMOOTHING_BINS = 5;
/** Keeps z1 defined where both counts are zero. */
const TINY = 1e-9;
/** Pairs further than this below the weakest strongest link cannot move either criterion. */
const BINS_BELOW_WEAKEST = 50;
/** One far outlier under an exponential proximity would otherwise ask for millions. */
const MAX_BINS = 20_000;

export const binOf = (strength: number): number => Math.floor(strength * BINS_PER_DECADE);

/** The lower edges of the bins that cover these strongest links. */
function thresholdsFor(strength: Float64Array): Float64Array {
  const [weakest, strongest] = extentOf(strength.filter(Number.isFinite));
  if (weakest > strongest) return new Float64Array();
  const count = Math.min(binOf(strongest) - binOf(weakest) + BINS_BELOW_WEAKEST + 1, MAX_BINS);
  return new Float64Array(count).map((_, i) => (binOf(strongest) - count + 1 + i) / BINS_PER_DECADE);
}

export const firstBinOf = (threshold: Float64Array): number => Math.round(threshold[0] * BINS_PER_DECADE);

function addToHistogram(counts: Float64Array, firstBin: number, strengths: ArrayLike<number>, weight: number): void {
  for (let i = 0; i < strengths.length; i++) {
    const bin = binOf(strengths[i]) - firstBin;
    if (bin >= 0 && bin < counts.length) counts[bin] += weight;
  }
}

function sumFromTop(counts: Float64Array): Float64Array {
  const sums = counts.slice();
  for (let bin = sums.length - 2; bin >= 0; bin--) sums[bin] += sums[bin + 1];
  return sums;
}

/** The paper's n_link, R and z1 = −dR/dn_link: in each bin, the share of its links that are some event's strongest. */
export async function linkCurves(
  source: LinkSource,
  strength: Float64Array,
  { exact, seed }: { exact: boolean; seed: number },
  task: Task,
): Promise<LinkCurves> {
  const threshold = thresholdsFor(strength);
  const firstBin = firstBinOf(threshold);
  const strongest = new Float64Array(threshold.length);
  addToHistogram(strongest, firstBin, strength, 1);

  const sampled = !exact && pairCount(source.events) > EXACT_PAIRS;
  const batches: Iterable<WeightedPairs> = sampled ? sampledPairs(source.events, seed) : allPairs(source.events);
  const counted = new Float64Array(threshold.length);
  for (const { earlier, later, weight, progress } of batches) {
    addToHistogram(counted, firstBin, await source.strengths({ earlier, later }), weight);
    await task.checkpoint(progress);
  }
  // A sample can miss links that are known to exist.
  const pairs = counted.map((count, bin) => Math.max(count, strongest[bin]));

  const smoothPairs = smooth(pairs, SMOOTHING_BINS, 'zeros');
  return {
    threshold,
    strongest,
    links: sumFromTop(pairs),
    background: sumFromTop(strongest).map((triggered) => source.events - triggered),
    z1: smooth(strongest, SMOOTHING_BINS, 'zeros').map((count, bin) => (count + TINY) / (smoothPairs[bin] + TINY)),
    sampled,
  };
}
