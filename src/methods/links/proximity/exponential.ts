import type { ProximityLaw } from './types.ts';

export interface ExponentialParameters {
  /** The mean distance of a descendant. Required. */
  range: number;
}

/** exp(−d/range)/range: the first model of Lippiello & Bountzis 2021, in which time gives only the order. */
export const exponential: ProximityLaw<ExponentialParameters> = {
  parameters: { range: { above: 0 } },
  usesMagnitudes: false,
  decay: ({ range }) => ({
    timePower: 0,
    timeOffset: 1,
    timeScale: 0,
    timeFloor: 1,
    spacePower: 0,
    spaceOffset: 1,
    spaceFloor: 1,
    spaceDecay: Math.LOG10E / range,
  }),
  gain: ({ range }) => -Math.log10(range),
  spaceScale: () => 1,
  fallbackThreshold: ({ range }) => -5 * Math.LOG10E - Math.log10(range),
};
