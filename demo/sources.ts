import type { Catalog, Detection, FdsnQuery } from 'epicluster';
import weekUrl from '../node_modules/vega-datasets/data/earthquakes.json?url';
import { EXAMPLES, type Example } from './examples.ts';
import type { Source } from './link.ts';
import { STRINGS } from './strings.ts';

/** What the control loads for a source, and what the page says of it. */
export interface Dataset {
  data: string | File | FdsnQuery | Catalog;
  title: string;
  caption: (catalog: Catalog, detection: Detection) => string;
}

/** Like the example in Lippiello and Bountzis (2021). */
const SIMULATION = { seed: 1, A: 0.07, background: 400, days: 700, mainshock: 6.28 };

async function simulated(title: string): Promise<Dataset> {
  const { score, simulateEtas } = await import('epicluster/validate');
  const { catalog, truth } = simulateEtas(SIMULATION);
  const caption = ({ row }: Catalog, detection: Detection): string => {
    // A filter leaves some of the events, and each keeps its row.
    const background = Uint8Array.from(row, (event) => truth.background[event]);
    const cluster = Int32Array.from(row, (event) => truth.cluster[event]);
    const { j1, j2 } = score({ background, cluster }, detection);
    return STRINGS.score(j1, j2);
  };
  return { data: catalog, title, caption };
}

function describeQuery({ service, start, end, minMagnitude }: FdsnQuery): string {
  const dates = [start, end].map((time) => time?.toString() ?? '…').join(' – ');
  const name = URL.canParse(service) ? new URL(service).host : service.toUpperCase();
  return [name, dates, minMagnitude !== undefined && `M ≥ ${minMagnitude}`].filter(Boolean).join(', ');
}

function fileName(path: string): string {
  const name = path.slice(path.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export async function datasetOf(source: Source): Promise<Dataset> {
  if (source.kind === 'file') return { data: source.file!, title: source.name, caption: () => STRINGS.ownFile };
  if (source.kind === 'query') {
    return { data: source.query, title: STRINGS.queryTitle, caption: () => describeQuery(source.query) };
  }
  if (source.kind === 'url') {
    const { host, pathname } = new URL(source.url, location.href);
    return { data: source.url, title: fileName(pathname) || host, caption: () => STRINGS.fromHost(host) };
  }
  const { title, caption, query }: Example = EXAMPLES[source.id];
  return source.id === 'simulated' ? simulated(title) : { data: query ?? weekUrl, title, caption: () => caption };
}
