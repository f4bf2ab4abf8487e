import type { LinkModel } from '../../backend/link-model.ts';
import type { Backend, BackendName, LinkedPairs, Pairs, StrongestLinks } from '../../backend/types.ts';
import type { Task } from '../../task.ts';

/** The links of one catalogue under one proximity, wherever they are computed. */
export interface LinkSource {
  backend: BackendName;
  events: number;
  strongest(task: Task): Promise<StrongestLinks>;
  strengths(pairs: Pairs): Promise<Float32Array | Float64Array>;
  above(threshold: number, task: Task): AsyncIterable<LinkedPairs>;
}

export function backendSource(backend: Backend, model: LinkModel): LinkSource {
  return {
    backend: backend.name,
    events: model.time.length,
    strongest: (task) => backend.strongestLinks(model, task),
    strengths: (pairs) => backend.pairStrengths(model, pairs),
    above: (threshold, task) => backend.linksAbove(model, threshold, task),
  };
}
