import { extent, group, mean, min } from 'd3-array';
import { table } from './page.js';
import { readReferenceRows } from './reference.js';
import { overSeeds } from './seeds.js';

/** How far our accuracy may fall under the paper's, in points. */
export const ALLOWANCE = 0.5;

const TABLES = {
  ellipsoid: 'Table 1: one ellipsoid',
  ellipsoids: 'Table 2: three ellipsoids',
  cylinders: 'Table 3: three cylinders',
  layers: 'Table 4: two layers in time',
};

const RATES = { tpr: 'truePositiveRate', fpr: 'falsePositiveRate', accuracy: 'accuracy' };

const isSpatial = (cell) => cell.metric === 'spatial';

/** The cells that the paper describes well enough to be held to, and the rest. */
export const GROUPS = [
  {
    name: 'Tables 1 and 2, space and time',
    held: true,
    has: (cell) => cell.scenario.startsWith('ellipsoid') && !isSpatial(cell),
  },
  {
    name: 'Table 3, ρ = 0.02 and space alone',
    held: true,
    has: (cell) => cell.scenario === 'cylinders' && (isSpatial(cell) || cell.rho === 0.02),
  },
  { name: 'Tables 1 and 2, space alone', has: (cell) => cell.scenario.startsWith('ellipsoid') && isSpatial(cell) },
  { name: 'Table 3, ρ = 0.5 and 1', has: (cell) => cell.scenario === 'cylinders' && cell.rho >= 0.5 },
  { name: 'Table 4, space and time', has: (cell) => cell.scenario === 'layers' && !isSpatial(cell) },
  { name: 'Table 4, space alone', has: (cell) => cell.scenario === 'layers' && isSpatial(cell) },
];

export const readCells = () => readReferenceRows('expected/siino-tables.csv');

/** Our mean rates for one cell of the paper's tables, in per cent. */
export async function measureCell(api, cell, patterns) {
  const { scenario, n_clutter: clutter, n_per_feature: perFeature, k, metric, rho } = cell;
  const options = isSpatial(cell) ? { k, rho: 0 } : { k, metric, rho };
  const scores = await overSeeds(patterns, async (seed) => {
    const { catalog, truth } = api.simulateClutter({ scenario, clutter, perFeature, seed });
    return api.score(truth, await api.detect(catalog, { method: 'clutter', ...options }));
  });
  return Object.fromEntries(Object.entries(RATES).map(([rate, name]) => [rate, 100 * mean(scores, (s) => s[name])]));
}

const gain = (cell) => cell.ours.accuracy - cell.accuracy;
const signed = (points) => `${points < 0 ? '−' : '+'}${Math.abs(points).toFixed(2)}`;

function summaryRow({ name, has }, cells) {
  const members = cells.filter(has);
  return [name, members.length, signed(mean(members, gain)), extent(members, gain).map(signed).join(' to ')];
}

function criterion({ name, has }, cells) {
  const worst = min(cells.filter(has), gain);
  const claim = `${name}: no accuracy is more than ${ALLOWANCE} points under the paper's`;
  return { claim, found: `${signed(worst)} at worst`, holds: worst >= -ALLOWANCE };
}

function fullTable(scenario, cells) {
  const rows = cells.map((cell) => [
    cell.n_clutter,
    cell.n_per_feature,
    cell.k,
    cell.metric,
    cell.rho ?? 0,
    ...Object.keys(RATES).map((rate) => `${cell.ours[rate].toFixed(2)} (${cell[rate].toFixed(2)})`),
    signed(gain(cell)),
  ]);
  const header = [
    'Clutter',
    'Per feature',
    'K',
    'Metric',
    'ρ',
    'True positives',
    'False positives',
    'Accuracy',
    'Gain',
  ];
  return `### ${TABLES[scenario]}\n\n${table(header, rows)}`;
}

async function run(api, patterns = 100) {
  const cells = readCells();
  for (const cell of cells) cell.ours = await measureCell(api, cell, patterns);
  const summary = GROUPS.map((cellGroup) => summaryRow(cellGroup, cells));
  return {
    criteria: GROUPS.filter(({ held }) => held).map((cellGroup) => criterion(cellGroup, cells)),
    text: `All ${cells.length} cells of the paper's four tables, each over ${patterns} patterns from \`simulateClutter\`. The gain
is our accuracy less the paper's, in points.

${table(['Cells', 'Count', 'Mean gain', 'Range'], summary)}

Only the first two groups are held to the paper. As for the others:

- In space alone the ellipsoids stand out only weakly, and the paper does not say where its three lie. We have not traced
  these differences further.
- At ρ = 0.5 and 1 an event's K nearest neighbours mostly lie outside its thin cylinder, so features and clutter have
  much the same distances and the mixture is not identifiable. The paper's own figures jump from cell to cell there.
- The paper does not give the thickness of its layers, so ours is a guess. In space alone they cannot be seen at all.`,
    appendix: [
      "In the tables below, rates are in per cent, with the paper's in brackets.",
      ...Array.from(
        group(cells, (cell) => cell.scenario),
        ([scenario, members]) => fullTable(scenario, members),
      ),
    ].join('\n\n'),
  };
}

export const clutterTables = { title: "Siino et al.'s simulations", needsData: true, run };
