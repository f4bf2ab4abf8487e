import { mean } from 'd3-array';
import { measureCriteria, reportCriteria, secondCriterion } from './criteria.js';
import { criteriaFigure, eventPanel } from './figure.js';
import { epidemicStrength } from './formulas.js';
import { count } from './page.js';
import { overSeeds } from './seeds.js';

export const EXPONENTIAL = { kind: 'exponential', range: 1 };

// Not in the paper: it shows how the criteria fare with few events.
const SMALL = { K: 500, L: 50, descendants: 150, D: 20 };

const FIGURE = 'validation-epidemic.svg';

/** A close view of the first cluster. The whole walk is too wide to show one. */
function closeUp(title, simulation) {
  const { x, y } = simulation.catalog;
  const first = simulation.truth.cluster.indexOf(0);
  return eventPanel(title, simulation, {
    x: { label: 'x / d0', values: x.map((value) => value - x[first]), domain: [-130, 130] },
    y: { label: 'y / d0', values: y.map((value) => value - y[first]), domain: [-65, 65] },
  });
}

async function run(api, seeds = 10) {
  const measure = (parameters) =>
    overSeeds(seeds, (seed) => {
      const simulation = api.simulateEpidemic({ ...parameters, seed });
      return measureCriteria(api, simulation, EXPONENTIAL, epidemicStrength(simulation.catalog));
    });
  const cases = [];
  for (const D of [50, 20, 10]) cases.push({ name: `D/d0 = ${D}`, runs: await measure({ D }) });
  const small = { name: `D/d0 = ${SMALL.D}, small`, runs: await measure(SMALL) };
  const maps = [cases[0], cases[2]].map(({ name, runs }) =>
    closeUp(`${name}, near the first cluster`, runs[0].simulation),
  );
  const events = count(mean(cases[0].runs, ({ simulation }) => simulation.catalog.length));
  return {
    criteria: cases.map(secondCriterion),
    figures: { [FIGURE]: criteriaFigure("Lippiello and Bountzis's Figure 1, redrawn", maps, cases, { log: false }) },
    text: `\`simulateEpidemic\` with its defaults, and \`links\` with the \`exponential\` proximity: ${seeds} seeds, with 5,000 immigrants
among ${events} events on average. The paper states K = L = 5,000 and 5,000 descendants, which cannot give its own 18,984
events in 20 clusters; L = 250 and 700 descendants do. The figure is the paper's Figure 1 for seed 1.

![Two simulated epidemics, and R, δLL, J1, z1, J2 and z2 against the number of links](images/${FIGURE})

${reportCriteria([...cases, small])}

The small case is ours, with ${SMALL.K} immigrants and about ten clusters of ${SMALL.descendants}. The worst runs, at either size, are
wrong turns: two clusters that happen to lie near each other add a dip to z1 at their distance apart. Where that is the
lowest dip, n1\\* takes it and links far too much.`,
  };
}

export const epidemic = { title: "Lippiello and Bountzis's epidemic model", run };
