import { DAY_MS } from '../../../catalog/time.ts';
import type { ProximityLaw } from './types.ts';

export interface ZaliapinParameters {
  /** The fractal dimension of the epicentres. */
  df: number;
  b: number;
}

const YEAR_MS = 365.25 * DAY_MS;

// Without floors, events at one place or one time would link infinitely.
const SHORTEST_MS = 1000;
const NEAREST_KM = 0.01;

/** 1/η, for the nearest-neighbour distance η = t · d^df · 10^(−b m) of Zaliapin and others, with t in years. */
export const zaliapin: ProximityLaw<ZaliapinParameters> = {
  parameters: { df: { default: 1.6, min: 0 }, b: { default: 1 } },
  usesMagnitudes: true,
  decay: ({ df }) => ({
    timePower: 1,
    timeOffset: 0,
    timeScale: 1 / YEAR_MS,
    timeFloor: SHORTEST_MS / YEAR_MS,
    spacePower: df / 2,
    spaceOffset: 0,
    spaceFloor: NEAREST_KM ** 2,
    spaceDecay: 0,
  }),
  gain: ({ b }, magnitude) => b * magnitude,
  spaceScale: () => 1,
  fallbackThreshold: () => 5,
};
