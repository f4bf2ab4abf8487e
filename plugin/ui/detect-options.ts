import type { ClutterOptions, LinkOptions, Method, WindowOptions } from '../../src/methods/types.ts';
import type { State } from '../state/types.ts';
import type { Context } from './context.ts';

type Fields<Options> = Omit<Options, 'method'>;

/** The options of every method in one shape, as a form holds them. */
export type OptionFields = Fields<LinkOptions> & Fields<ClutterOptions> & Fields<WindowOptions> & { method: Method };

/** The options in force, with the method named even where the engine chose it. */
export function currentOptions({ detectOptions, result }: State): OptionFields {
  if (detectOptions.method) return detectOptions;
  const method = result?.detection.method ?? 'links';
  const isSaved = result && result.elapsedMs === undefined;
  return { ...(isSaved && (result.detection.parameters as Partial<OptionFields>)), ...detectOptions, method };
}

/** Detects again with some options changed. Another method starts from its own defaults. */
export function changeOptions({ store, actions }: Context, change: Partial<OptionFields>): void {
  const current = currentOptions(store.get());
  const { seed, workers } = current;
  // Windows are searched on the CPU only.
  const backend = change.method === 'window' ? undefined : current.backend;
  const kept = (change.method ?? current.method) === current.method ? current : { backend, seed, workers };
  actions.setDetectOptions({ ...kept, ...change });
}
