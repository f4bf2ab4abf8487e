import type { Catalog } from '../../src/catalog/types.ts';
import { EpiclusterError } from '../../src/errors.ts';
import type { TaskOptions } from '../../src/task.ts';
import { WorkerClient } from '../worker/client.ts';
import { lineageOf } from '../worker/succession.ts';
import { isRemote, isSource, nameOf, type Source } from './data.ts';
import type { ControlOptions } from './options.ts';
import { optionsOf, type Input, type Outcome, type Plan } from './plan.ts';

type Task = Required<TaskOptions>;

/** Stands in until there is data, so that options are checked when they are set. */
function noEvents(): Catalog {
  const none = new Float64Array(0);
  const columns = { time: none, x: none, y: none, magnitude: none, row: new Uint32Array(0) };
  return { length: 0, space: 'geographic', ...columns, properties: new Map(), warnings: [] };
}

function refusePlanar({ space }: Catalog, name = 'This catalogue'): void {
  if (space !== 'planar') return;
  const message = `${name} has plain x and y, not longitude and latitude, so it has no place on a map. The engine and the command line can still cluster it.`;
  throw new EpiclusterError('planar-catalog', message);
}

/** Carries out plans in a worker, which it starts when there is need. */
export class Engine {
  readonly #options: Pick<ControlOptions, 'workerUrl' | 'requestHeaders'>;
  #client?: WorkerClient;

  constructor({ workerUrl, requestHeaders }: ControlOptions) {
    this.#options = { workerUrl, requestHeaders };
  }

  /** `polled` is the last reading of the same feed, and is given back if nothing has changed. */
  async read({ data, parse }: Input, task: Task, polled?: Source): Promise<Source> {
    if (isSource(data)) return data;
    const { requestHeaders } = this.#options;
    const getHeaders = typeof requestHeaders === 'function' ? requestHeaders : () => requestHeaders;
    const headers = isRemote(data) ? Object.fromEntries(new Headers(await getHeaders())) : undefined;
    const client = this.#connect(task);
    const request = { data, parse, headers, polled: polled && (await client.shelf.share(polled.catalog, task.signal)) };
    const { catalog, detection } = await client.call('read', request, task);
    if (polled && catalog === request.polled && !detection) return polled;
    return { catalog: client.shelf.get(catalog), detection };
  }

  /** Filters, detects and colours a plan whose input is read. Clusters that `previous` had keep their colours. */
  async compute(plan: Plan, task: Task, previous?: Outcome): Promise<Outcome> {
    const source = plan.input?.source ?? { catalog: noEvents() };
    const name = plan.input && nameOf(plan.input.data);
    refusePlanar(source.catalog, name);
    const client = this.#connect(task);
    const share = (catalog: Catalog): Promise<string> => client.shelf.share(catalog, task.signal);

    const hasSameEvents = previous && previous.plan.input === plan.input && previous.plan.filter === plan.filter;
    const filtered = hasSameEvents
      ? { catalog: await share(previous.result.catalog), types: previous.result.source.types }
      : await client.call('filter', { catalog: await share(source.catalog), filter: plan.filter }, task);
    const catalog = client.shelf.get(filtered.catalog);

    const saved = plan.prefersSaved && catalog === source.catalog ? source.detection : undefined;
    const lineage = previous && { ...lineageOf(previous.result), catalog: await share(previous.result.catalog) };
    const request = { catalog: filtered.catalog, options: optionsOf(plan), saved, previous: lineage };
    const { successors, detection, ...rest } = await client.call('detect', request, task);
    const about = { name, length: source.catalog.length, types: filtered.types };
    return { plan, successors, result: { ...rest, catalog, detection: saved ?? detection, source: about } };
  }

  /** Frees the worker's memory of all else. */
  keepOnly(catalogs: readonly (Catalog | undefined)[]): void {
    this.#client?.shelf.keepOnly(catalogs);
  }

  stop(): void {
    this.#client?.stop();
    this.#client = undefined;
  }

  #connect({ signal }: Task): WorkerClient {
    signal.throwIfAborted();
    if (!this.#client || this.#client.hasFailed) this.#client = new WorkerClient(this.#options.workerUrl);
    return this.#client;
  }
}
