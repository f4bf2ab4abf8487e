import { METHOD_KEYS } from '../methods/detect.ts';
import { PROXIMITY_LAWS } from '../methods/links/proximity/laws.ts';
import type { DetectOptions, Method } from '../methods/types.ts';
import { flagName, usageError, valuesOf, type Flags, type Values } from './flags.ts';
import { numeric, oneOf, pairs } from './values.ts';

const METHODS = Object.keys(METHOD_KEYS) as Method[];
const KINDS = Object.keys(PROXIMITY_LAWS);

export const METHOD_FLAGS = {
  Detection: {
    method: {
      value: 'METHOD',
      help: `${METHODS.join(', ')}. By default links if there are magnitudes, else clutter`,
      read: oneOf(METHODS),
    },
    seed: { value: 'N', help: 'Seeds the samples that large catalogues use. 1 by default', read: numeric },
    workers: { value: 'N', help: 'Threads for a large job. By default one a core, up to 8', read: numeric },
    backend: { value: 'NAME', help: 'auto or cpu. A GPU is only available in a browser' },
  },
  'With --method links': {
    proximity: { value: 'KIND', help: `${KINDS.join(', ')}. The first by default`, read: oneOf(KINDS) },
    param: { value: 'NAME=VALUE', help: 'A parameter of the proximity. Repeatable', read: pairs(numeric) },
    threshold: { value: 'S|auto', help: 'log10 of the weakest link to keep. auto by default', read: numeric },
    likelihood: { help: 'Also find the second criterion, n2*' },
    exact: { help: 'Count every pair, however many there are' },
  },
  'With --method clutter': {
    k: { value: 'K|auto', help: 'Which nearest neighbour to measure to. auto by default', read: numeric },
    rho: { value: 'RHO|auto|area', help: 'Kilometres a day; 0 leaves time out. auto by default', read: numeric },
    metric: { value: 'NAME', help: 'euclidean (default) or maximum' },
  },
  'With --method window': {
    window: { value: 'NAME', help: 'gardner-knopoff (default), gruenthal or uhrhammer' },
    foreshockShare: {
      value: 'SHARE',
      help: 'How far back a window reaches, as a share of its length. 1 by default',
      read: numeric,
    },
  },
} satisfies Record<string, Flags>;

const ALL_FLAGS = Object.assign({}, ...Object.values(METHOD_FLAGS)) as Flags;

export const PROXIMITY_NOTES = [
  'Parameters of each proximity',
  ...Object.entries(PROXIMITY_LAWS).map(([kind, { parameters }]) => {
    const named = Object.entries(parameters).map(([name, rule]) =>
      rule.default === undefined ? `${name} (required)` : `${name}=${rule.default}`,
    );
    return `  ${kind.padEnd(12)} ${named.join(' ')}`;
  }),
].join('\n');

export function detectOptionsOf(values: Values): DetectOptions {
  const { proximity, param, ...options } = valuesOf(ALL_FLAGS, values);
  if (proximity === undefined && param === undefined) return options;
  return { ...options, proximity: { kind: proximity ?? KINDS[0], ...(param as object) } } as DetectOptions;
}

/** Refuses the flags of another method, which would otherwise change nothing. */
export function checkMethodFlags(method: Method, values: Values): void {
  for (const option of Object.keys(values)) {
    const owner = METHODS.find((other) => METHOD_KEYS[other].includes(option === 'param' ? 'proximity' : option));
    if (owner && owner !== method)
      throw usageError(`${flagName(option)} goes with --method ${owner}, but the method is ${method}.`);
  }
}
