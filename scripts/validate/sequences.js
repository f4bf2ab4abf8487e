import { sum } from 'd3-array';
import { table } from './page.js';
import { readReference } from './reference.js';

const COLUMNS = ['ρ', 'Clutter', 'Features', 'Clutter that space alone calls features', 'The reverse'];

// Siino et al. 2019, Table 6, in the order of COLUMNS.
const LAQUILA = { name: "L'Aquila", file: 'laquila.csv', k: 12, paper: [0.092, 186, 263, 43, 4] };
const LANDERS = { name: 'Landers', file: 'landers.csv', k: 25, paper: [0.042, 477, 327, 176, 18] };

async function measure(api, { file, k }) {
  const catalog = await api.parseCatalog(readReference(`catalogs/${file}`));
  const classify = (options) => api.detect(catalog, { method: 'clutter', ...options });
  const features = ({ background }) => catalog.length - sum(background);
  const [full, spatial, automatic] = [await classify({ k }), await classify({ k, rho: 0 }), await classify({})];
  const switched = (from) =>
    sum(full.background, (label, event) => label === from && spatial.background[event] !== from);
  return {
    ours: [Number(full.parameters.rho.toFixed(3)), sum(full.background), features(full), switched(1), switched(0)],
    events: catalog.length,
    sizes: full.clusters.map(({ size }) => size).sort((a, b) => b - a),
    spanDays: Math.round((catalog.time.at(-1) - catalog.time[0]) / 86_400_000),
    featuresAtLowerK: features(await classify({ k: k - 1 })),
    automatic: `K = ${automatic.parameters.k}, with ${sum(automatic.background)} clutter events and ${features(automatic)} features`,
  };
}

async function run(api) {
  const [laquila, landers] = [await measure(api, LAQUILA), await measure(api, LANDERS)];
  const rows = ({ name, k, paper }, { ours }) => [
    [`${name}, K = ${k}`, 'ours', ...ours],
    ['', 'paper', ...paper],
  ];
  return {
    criteria: [
      {
        claim: "L'Aquila gives every figure of Table 6",
        found: laquila.ours.join(', '),
        holds: laquila.ours.every((value, i) => value === LAQUILA.paper[i]),
      },
    ],
    text: `The paper's Table 6, on ${laquila.events} events from INGV's ISIDe and ${landers.events} from the NCEDC, both as the R package
etasFLP gives them.

${table(['Sequence', 'Source', ...COLUMNS], [...rows(LAQUILA, laquila), ...rows(LANDERS, landers)])}

**Landers does not reproduce.** We find ${landers.ours[2]} feature events where the paper has ${LANDERS.paper[2]}. The count is sensitive
to K: one neighbour fewer gives ${landers.featuresAtLowerK}. The paper sees three features, and our clusters have ${landers.sizes.join(', ')}
events. Its Table 5 gives this catalogue 658 km and 7,870 days, whose ratio is not its own ρ; the events span
${landers.spanDays.toLocaleString('en')} days.

The paper chose K by eye. Our automatic rule gives L'Aquila ${laquila.automatic}; the paper's
text, unlike its table, has 183 and 266. For Landers it gives ${landers.automatic}.`,
  };
}

export const sequences = { title: "Siino et al.'s earthquake sequences", needsData: true, run };
