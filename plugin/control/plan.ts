import type { Filter } from '../../src/catalog/filter.ts';
import type { ParseOptions } from '../../src/io/types.ts';
import { withThreshold } from '../../src/methods/links/threshold.ts';
import type { Detection } from '../../src/methods/types.ts';
import type { ControlDetectOptions } from '../state/plain-options.ts';
import type { Result } from '../state/types.ts';
import { lineageOf, succeed, type Succession } from '../worker/succession.ts';
import type { ControlData, Data, Source } from './data.ts';

export interface Input {
  /** As the caller passed it. */
  given: ControlData;
  data: Data;
  parse: ParseOptions;
  /** Kept once it is read, so that new options read nothing again. */
  source?: Source;
}

/** All that a result depends on. */
export interface Plan {
  input?: Input;
  filter: Filter;
  detectOptions: ControlDetectOptions;
  /** Whether a detection that came with the data outranks `detectOptions`. */
  prefersSaved: boolean;
}

/** A plan, carried out. */
export interface Outcome extends Pick<Succession, 'successors'> {
  plan: Plan;
  result: Result;
}

/** The options that a plan detects with: a saved result's own, until others are set. */
export function optionsOf({ input, prefersSaved, detectOptions }: Plan): ControlDetectOptions {
  const saved: Detection | undefined = prefersSaved ? input?.source?.detection : undefined;
  if (!saved) return detectOptions;
  const { backend, workers } = detectOptions;
  return { backend, workers, method: saved.method, ...saved.parameters } as ControlDetectOptions;
}

/** Cuts a `links` outcome at another threshold, on this thread, so that a drag is followed frame by frame. */
export function recut(outcome: Outcome, threshold: number | 'auto'): Outcome {
  const { plan, result } = outcome;
  const { catalog } = result;
  if (result.detection.method !== 'links') return outcome;
  const detection = withThreshold(catalog, result.detection, threshold);
  const { clusterColors, successors } = succeed(catalog, lineageOf(result), catalog, detection);
  return {
    plan: { ...plan, prefersSaved: false, detectOptions: { ...optionsOf(plan), method: 'links', threshold } },
    result: { ...result, detection, clusterColors },
    successors,
  };
}
