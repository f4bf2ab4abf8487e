import { mean, min, sum } from 'd3-array';
import { count, percent, table } from './page.js';
import { scoreDirectPairs, scoreTrees } from './thresholds.js';

/** The least share of its maximum that J2 of the direct pairs may have at n2*, as a mean over seeds. */
export const LEAST_SHARE = 0.9;

// The paper finds J1 at n1* within 5% of its maximum.
const PAPER_SHARE = 0.95;

/** Both of Lippiello & Bountzis's criteria on one simulation. `strength` is `proximity` as a plain formula. */
export async function measureCriteria(api, simulation, proximity, strength) {
  const detection = await api.detect(simulation.catalog, { method: 'links', proximity, likelihood: true });
  const pairs = await scoreDirectPairs(api, simulation, detection, strength);
  return { simulation, detection, pairs, trees: scoreTrees(api, simulation, detection) };
}

const firstShare = ({ trees }) => trees.j1 / trees.bestJ1;
const secondShare = ({ pairs }) => pairs.j2 / pairs.bestJ2;

const averaged = (runs, part, name) => mean(runs, (run) => run[part][name]).toFixed(2);

const shares = (runs, share) => [
  percent(mean(runs, share)),
  percent(min(runs, share)),
  `${sum(runs, (run) => share(run) >= PAPER_SHARE)} of ${runs.length}`,
];

/** Tables of both criteria, and where they miss the paper's mark, for cases of `{ name, runs }`. */
export function reportCriteria(cases) {
  const header = ['Share of the best', 'Worst run', 'Runs within 5%'];
  const first = cases.map(({ name, runs }) => [
    name,
    averaged(runs, 'trees', 'j1'),
    averaged(runs, 'trees', 'bestJ1'),
    ...shares(runs, firstShare),
    averaged(runs, 'trees', 'j2'),
    count(mean(runs, ({ detection }) => sum(detection.background))),
  ]);
  const second = cases.map(({ name, runs }) => [
    name,
    averaged(runs, 'pairs', 'j2'),
    averaged(runs, 'pairs', 'bestJ2'),
    ...shares(runs, secondShare),
    sum(runs, ({ pairs }) => !pairs.found),
  ]);
  const verdict = (score, share) => {
    const short = cases.filter(({ runs }) => mean(runs, share) < PAPER_SHARE);
    if (short.length === 0) return `On average, ${score} is within 5% of its maximum in every case.`;
    const listed = short.map(({ name, runs }) => `${name} (${percent(1 - mean(runs, share), 1)} under)`).join('; ');
    return `**On average, ${score} falls short of "within 5% of the maximum"** for ${listed}.`;
  };
  return [
    table(['At n1\\*', 'J1', 'Best J1', ...header, 'J2 of the trees', 'Background found'], first),
    verdict('J1 at n1\\*', firstShare),
    table(['At n2\\*', 'J2 of the direct pairs', 'Best J2', ...header, 'Runs with no n2\\*'], second),
    verdict('J2 at n2\\*', secondShare),
  ].join('\n\n');
}

export function secondCriterion({ name, runs }) {
  const share = mean(runs, secondShare);
  const claim = `${name}: J2 at n2\\* averages ${percent(LEAST_SHARE)} of its maximum or more`;
  return { claim, found: percent(share, 1), holds: share >= LEAST_SHARE };
}
