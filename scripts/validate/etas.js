import { mean } from 'd3-array';
import { measureCriteria, reportCriteria, secondCriterion } from './criteria.js';
import { criteriaFigure, eventPanel } from './figure.js';
import { etasStrength } from './formulas.js';
import { count } from './page.js';
import { overSeeds } from './seeds.js';

/** Resembles the paper's example: 408 clusters among 1,289 events, the largest of magnitude 6.28. */
export const PAPER_CATALOGUE = { A: 0.07, background: 400, days: 700, mainshock: 6.28 };

// The true exponents, the three wrong pairs of the paper's Figure 2, and two with q further off.
const EXPONENTS = [
  { p: 1.2, q: 1.5 },
  { p: 1.01, q: 1.6 },
  { p: 1.2, q: 1.6 },
  { p: 2, q: 1.6 },
  { p: 1.2, q: 1.1 },
  { p: 1.2, q: 2.5 },
];

const FIGURE = 'validation-etas.svg';

function overview(simulation) {
  const { time, magnitude, x, y } = simulation.catalog;
  return [
    eventPanel('Magnitude against time', simulation, {
      x: { label: 'Days', values: time.map((ms) => (ms - time[0]) / 86_400_000) },
      y: { label: 'Magnitude', values: magnitude },
    }),
    eventPanel('Epicentres', simulation, {
      x: { label: 'Longitude', values: x, domain: [-122.6, -109] },
      y: { label: 'Latitude', values: y, domain: [32, 37.6] },
    }),
  ];
}

async function run(api, seeds = 20) {
  const simulations = await overSeeds(seeds, (seed) => api.simulateEtas({ ...PAPER_CATALOGUE, seed }));
  const cases = [];
  for (const exponents of EXPONENTS) {
    const runs = [];
    for (const simulation of simulations) {
      const strength = etasStrength(simulation.catalog, exponents);
      runs.push(await measureCriteria(api, simulation, { kind: 'etas', ...exponents }, strength));
    }
    cases.push({ name: `p = ${exponents.p}, q = ${exponents.q}${cases.length === 0 ? ' (true)' : ''}`, runs });
  }
  const title = "Lippiello and Bountzis's Figure 2, redrawn";
  return {
    criteria: [secondCriterion(cases[0])],
    figures: { [FIGURE]: criteriaFigure(title, overview(simulations[0]), cases.slice(0, 4), { log: true }) },
    text: `\`simulateEtas\` with A = 0.07, 400 background events over 700 days and one shock of magnitude 6.28, which resembles the
paper's example: ${seeds} seeds, with ${count(mean(simulations, ({ catalog }) => catalog.length))} events on average. As in the paper,
each catalogue is also detected with wrong values of p and q. The figure is the paper's Figure 2 for seed 1.

![A simulated earthquake catalogue, and R, δLL, J1, z1, J2 and z2 against the number of links](images/${FIGURE})

${reportCriteria(cases)}

The paper's 5% comes from one catalogue. Where fewer than 400 background events are found, n1\\* has linked true
background events to earlier ones, so a declustered catalogue has too few.`,
  };
}

export const etas = { title: "Lippiello and Bountzis's ETAS model, and wrong parameters", run };
