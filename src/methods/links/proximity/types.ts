import type { Decay } from '../../../backend/link-model.ts';
import type { Catalog } from '../../../catalog/types.ts';
import type { NumberRule } from '../../../options.ts';
import type { PROXIMITY_LAWS } from './laws.ts';

/** A built-in proximity: its parameters, and its formula in the form of `Decay`. */
export interface ProximityLaw<Parameters> {
  /** A parameter with no default is required. */
  parameters: Record<keyof Parameters, NumberRule & { default?: number }>;
  usesMagnitudes: boolean;
  decay(parameters: Parameters): Decay;
  gain(parameters: Parameters, magnitude: number): number;
  spaceScale(parameters: Parameters, magnitude: number): number;
  /** The threshold for a catalogue that shows no split. */
  fallbackThreshold(parameters: Parameters): number;
}

type Laws = typeof PROXIMITY_LAWS;
type ParametersOf<Law> = Law extends ProximityLaw<infer Parameters> ? Parameters : never;

export type BuiltInProximity = { [Kind in keyof Laws]: { kind: Kind } & ParametersOf<Laws[Kind]> }[keyof Laws];

export interface CustomProximity {
  kind: 'custom';
  /** log10 of the proximity of two events, given by index. −Infinity means no link. */
  strength: (earlier: number, later: number, catalog: Catalog) => number;
}

export type Proximity =
  { [Kind in keyof Laws]: { kind: Kind } & Partial<ParametersOf<Laws[Kind]>> }[keyof Laws] | CustomProximity;

/** As a detection records it: with every parameter, but without a custom one's function. */
export type ResolvedProximity = BuiltInProximity | { kind: 'custom' };
