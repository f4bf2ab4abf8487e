import { subtask, type Task } from '../../task.ts';
import { medianOf } from './median.ts';
import { fitMixture, posteriors } from './mixture.ts';
import { kthDistances, volumesOf, type Neighbours } from './neighbours.ts';
import type { SpaceTime } from './space-time.ts';

const LEVEL_VALUES = 10;
const SETTLED_SHARE = 0.1;

/** S = −Σ δ log2 δ over the feature posteriors, for every K that one neighbour search covers. */
export async function entropyCurve(
  { cloud, dimension }: SpaceTime,
  neighbours: Neighbours,
  task: Task,
): Promise<Float64Array> {
  const entropy = new Float64Array(neighbours.width);
  for (let k = 1; k <= entropy.length; k++) {
    const volumes = volumesOf(kthDistances(cloud, neighbours, k), dimension);
    const fit = await fitMixture(volumes, k, subtask(task, (k - 1) / entropy.length, k / entropy.length));
    entropy[k - 1] = posteriors(volumes, k, fit).reduce((sum, p) => (p > 0 ? sum - p * Math.log2(p) : sum), 0);
    await task.checkpoint(k / entropy.length);
  }
  return entropy;
}

/** The paper picks by eye the K where the entropy levels off. This is the first K from which it stays near its level. */
export function settledK(entropy: Float64Array): number {
  if (entropy.length === 0) return 1;
  const level = medianOf(entropy.subarray(-LEVEL_VALUES));
  const ceiling = level + SETTLED_SHARE * (Math.max(...entropy) - level);
  return Math.min(entropy.findLastIndex((value) => value > ceiling) + 2, entropy.length);
}
