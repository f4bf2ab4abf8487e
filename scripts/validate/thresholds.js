import { max, sum } from 'd3-array';

// Ten times as fine as the engine's bins, so that the maximum is over all thresholds in effect.
const STEPS_PER_DECADE = 100;
const WEAKEST = -200;
const STRONGEST = 10;

const stepOf = (strength) => Math.max(0, Math.floor((strength - WEAKEST) * STEPS_PER_DECADE + 1e-6));

/** The scores of the trees at a detection's own threshold, and at every threshold of its curves. */
export function scoreTrees(api, { catalog, truth }, detection) {
  const { j1, j2 } = api.score(truth, detection);
  const { threshold: thresholds, strongest } = detection.curves;
  const scores = [];
  for (let bin = 0; bin < thresholds.length; bin++) {
    const unchanged = bin > 0 && strongest[bin - 1] === 0;
    scores.push(unchanged ? scores.at(-1) : api.score(truth, api.withThreshold(catalog, detection, thresholds[bin])));
  }
  const unlinked = api.score(truth, api.withThreshold(catalog, detection, Number.MAX_VALUE));
  const best = (name) => max([...scores, unlinked, { j1, j2 }], (score) => score[name]);
  return { j1, j2, bestJ1: best('j1'), bestJ2: best('j2'), j1Curve: scores.map((score) => score.j1) };
}

/** J2 of the direct pairs above each step of strength, from a plain loop over all pairs. */
function directPairCurve({ cluster }, strength) {
  const links = new Float64Array(stepOf(STRONGEST) + 1);
  const hits = new Float64Array(links.length);
  for (let i = 1; i < cluster.length; i++) {
    for (let j = 0; j < i; j++) {
      const step = stepOf(strength(j, i));
      links[step]++;
      if (cluster[j] === cluster[i] && cluster[i] >= 0) hits[step]++;
    }
  }
  for (let step = links.length - 2; step >= 0; step--) {
    links[step] += links[step + 1];
    hits[step] += hits[step + 1];
  }
  const truePairs = hits[0];
  return { truePairs, j2: hits.map((both, step) => both / (truePairs + links[step] - both)) };
}

async function scoreLinkedPairs(batches, { cluster }, truePairs) {
  let [links, hits] = [0, 0];
  for await (const { earlier, later } of batches) {
    links += later.length;
    hits += sum(later, (event, pair) => cluster[event] >= 0 && cluster[event] === cluster[earlier[pair]]);
  }
  return hits / (truePairs + links - hits);
}

/** J2 of the engine's direct pairs at n2*, which is 0 if it finds no n2*, beside the best that any threshold gives. */
export async function scoreDirectPairs(api, { catalog, truth }, detection, strength) {
  const { truePairs, j2 } = directPairCurve(truth, strength);
  const { threshold } = detection.likelihood;
  const found = threshold !== undefined;
  return {
    found,
    j2: found ? await scoreLinkedPairs(api.linkedPairs(catalog, detection, threshold), truth, truePairs) : 0,
    bestJ2: max(j2),
    j2Curve: detection.curves.threshold.map((edge) => j2[stepOf(edge)]),
  };
}
