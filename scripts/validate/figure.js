import { group, max, min, range } from 'd3-array';
import { renderPanel, text } from './chart.js';

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const GREY = '#8a9099';
const FEWEST_LINKS = 100;
const PANEL = { width: 440, height: 250 };

/** A simulation's events, with each true cluster in a colour and the singles in grey. */
export function eventPanel(title, { truth }, { x, y }) {
  const colorOf = (event) => (truth.cluster[event] < 0 ? GREY : COLORS[truth.cluster[event] % COLORS.length]);
  const byColor = group(range(truth.cluster.length), colorOf);
  const draw = ({ dots }) =>
    [GREY, ...COLORS].map((color) => {
      const [xs, ys] = [x, y].map(({ values }) => (byColor.get(color) ?? []).map((event) => values[event]));
      return dots(xs, ys, color, 2.6);
    });
  return { title, x, y, draw };
}

const first = ({ detection }) => detection.parameters.threshold;
const second = ({ detection }) => detection.likelihood.threshold;
const binAt = ({ detection }, threshold) =>
  detection.curves.threshold.findIndex((edge) => Math.abs(edge - threshold) < 0.05);

/** One curve for each run against its number of links, with a dot at its `pick`: a threshold, if it has one. */
function curvePanel(runs, { title, y, curve, pick, dashed }, log) {
  const links = runs.map(({ detection }) => detection.curves.links);
  const firstPicks = runs.map((run, i) => links[i][binAt(run, first(run))]);
  // The second criterion's curves turn within a narrow band past n1*, which a linear axis must zoom in on.
  const fewest = log ? FEWEST_LINKS : pick === second ? 0.9 * min(firstPicks) : 0;
  const drawRun = ({ line, dots }, run, i) => {
    const bin = binAt(run, pick(run));
    const [pickX, pickY] = [[links[i][bin]], [curve(run)[bin]]];
    return [
      line(links[i], curve(run), COLORS[i]),
      dashed ? line(links[i], dashed(run), COLORS[i], true) : '',
      dots(pickX, pickY, '#fff', 11),
      dots(pickX, pickY, COLORS[i], 8),
    ];
  };
  return {
    title,
    x: { label: 'Links', log, format: '~s', domain: [fewest, max(links, (column) => max(column))] },
    y: { values: runs.flatMap((run) => [...curve(run)]), ...y },
    draw: (marks) =>
      runs
        .map((run, i) => drawRun(marks, run, i))
        .reverse()
        .flat(),
  };
}

// Past the ends of the data, z1 is a ratio of two zeros.
const z1Of = ({ detection: { curves } }) =>
  curves.z1.map((z1, bin) => (curves.background[bin] > 1 && curves.links[bin] >= FEWEST_LINKS ? z1 : NaN));

const CURVES = [
  {
    title: 'Background events R, and δLL (dashed)',
    y: { label: 'R, δLL', log: true, domain: [1, 1e6] },
    curve: ({ detection }) => detection.curves.background,
    dashed: ({ detection }) => detection.likelihood.deltaLogLikelihood,
    pick: first,
  },
  {
    title: 'J1, with n1* marked',
    y: { label: 'J1', domain: [0, 1.05] },
    curve: ({ trees }) => trees.j1Curve,
    pick: first,
  },
  { title: 'z1, with n1* marked', y: { label: 'z1', log: true }, curve: z1Of, pick: first },
  {
    title: 'J2 of the direct pairs, with n2* marked',
    y: { label: 'J2', domain: [0, 1.05] },
    curve: ({ pairs }) => pairs.j2Curve,
    pick: second,
  },
  { title: 'z2, with n2* marked', y: { label: 'z2' }, curve: ({ detection }) => detection.likelihood.z2, pick: second },
];

// Column and row of panels (a) to (g): each score lies above the curve that stands in for it.
const CELLS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
];

function legend(cases) {
  const [left, top] = [PANEL.width + 70, PANEL.height + 60];
  return [
    ...cases.flatMap(({ name }, i) => [
      `<path d="M${left},${top + 24 * i}h28" stroke="${COLORS[i]}" stroke-width="3"/>`,
      text(left + 38, top + 24 * i + 4, name),
    ]),
    text(left, top + 24 * cases.length + 16, 'In (a) and (b), colours are true clusters'),
    text(left, top + 24 * cases.length + 34, 'and grey events are on their own.'),
  ];
}

/** The seven panels of the paper's figures: two views of events, then the curves of each case's first run. */
export function criteriaFigure(title, eventPanels, cases, { log }) {
  const runs = cases.map(({ runs }) => runs[0]);
  const panels = [...eventPanels, ...CURVES.map((curve) => curvePanel(runs, curve, log))].map((panel, i) => {
    const box = { left: CELLS[i][0] * PANEL.width, top: CELLS[i][1] * PANEL.height, ...PANEL };
    return renderPanel({ ...panel, title: `(${'abcdefg'[i]}) ${panel.title}` }, box);
  });
  const [width, height] = [2 * PANEL.width, 4 * PANEL.height];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#24292f">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panels,
    ...legend(cases),
    '</svg>\n',
  ].join('\n');
}
