import { DAY_MS } from '../../../catalog/time.ts';
import type { ProximityLaw } from './types.ts';

export interface EtasParameters {
  /** Omori's delay, in days. */
  c: number;
  /** Omori's exponent. */
  p: number;
  /** The exponent of the decay with distance. */
  q: number;
  /** The reach of an event of magnitude `m0`, in kilometres. */
  d0: number;
  /** How reach grows with magnitude. */
  gamma: number;
  /** How productivity grows with magnitude. */
  alpha: number;
  b: number;
  /** A fixed reference magnitude. */
  m0: number;
}

/** Lippiello & Bountzis 2021, Eq. 8, with their parameters for Southern California. */
export const etas: ProximityLaw<EtasParameters> = {
  parameters: {
    c: { default: 0.01, above: 0 },
    p: { default: 1.2, min: 0 },
    q: { default: 1.5, min: 0 },
    d0: { default: 0.667, above: 0 },
    gamma: { default: 0.4 },
    alpha: { default: 1 },
    b: { default: 1.1 },
    m0: { default: 2.5 },
  },
  usesMagnitudes: true,
  decay: ({ c, p, q }) => ({
    timePower: p,
    timeOffset: 1,
    timeScale: 1 / (c * DAY_MS),
    timeFloor: 1,
    spacePower: q,
    spaceOffset: 1,
    spaceFloor: 1,
    spaceDecay: 0,
  }),
  gain: ({ alpha, b, m0 }, magnitude) => (alpha - b) * (magnitude - m0),
  spaceScale: ({ d0, gamma, m0 }, magnitude) => Math.exp(-2 * Math.LN10 * gamma * (magnitude - m0)) / (d0 * d0),
  fallbackThreshold: () => -5,
};
