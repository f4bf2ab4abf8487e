import { filterCatalog } from '../../src/catalog/filter.ts';
import { detect } from '../../src/methods/detect.ts';
import { loadSource } from '../../src/io/source.ts';
import { checkDetection } from '../../src/methods/fingerprint.ts';
import { findSplit } from '../../src/methods/links/split.ts';
import type { TaskOptions } from '../../src/task.ts';
import { assignClusterColors } from '../colors/clusters.ts';
import type { JobName, JobReply, JobRequest } from './protocol.ts';
import { sameCatalog } from './same-catalog.ts';
import type { Shelf } from './shelf.ts';
import { succeed } from './succession.ts';

type Job<Name extends JobName> = (
  request: JobRequest<Name>,
  shelf: Shelf,
  task: Required<TaskOptions>,
) => Promise<JobReply<Name>>;

/** Feeds are often served as fresh for longer than they are. An unchanged file still comes from the cache. */
const revalidating: typeof fetch = (input, init) => fetch(input, { ...init, cache: 'no-cache' });

export const JOBS: { [Name in JobName]: Job<Name> } = {
  async read({ data, parse, headers, polled }, shelf, task) {
    const before = polled && shelf.get(polled);
    const source = typeof data === 'string' ? new URL(data) : data;
    const { catalog, detection } = await loadSource(source, { ...parse, ...task, headers, fetch: revalidating });
    if (before && sameCatalog(before, catalog)) return { catalog: polled, detection };
    return { catalog: await shelf.share(catalog, task.signal), detection };
  },

  async filter({ catalog, filter }, shelf, { signal }) {
    const source = shelf.get(catalog);
    const kept = Object.keys(filter).length > 0 ? filterCatalog(source, filter) : source;
    const types = [...new Set(source.type)].filter(Boolean).sort();
    return { catalog: kept.length === source.length ? catalog : await shelf.share(kept, signal), types };
  },

  async detect({ catalog: name, options, saved, previous }, shelf, task) {
    const catalog = shelf.get(name);
    const before = previous && shelf.get(previous.catalog);
    if (saved) checkDetection(catalog, saved);
    const startedAt = performance.now();
    const detection = saved ?? (await detect(catalog, { ...options, ...task, workerUrl: location.href }));
    return {
      detection,
      elapsedMs: saved ? undefined : performance.now() - startedAt,
      automaticThreshold:
        detection.method === 'links' ? findSplit(detection.curves, catalog.length)?.threshold : undefined,
      ...(before
        ? succeed(before, previous, catalog, detection)
        : { clusterColors: assignClusterColors(catalog, detection), successors: new Map() }),
    };
  },
};
