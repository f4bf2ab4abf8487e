import type { Task } from '../../task.ts';
import { medianOf } from './median.ts';

const TOLERANCE_AN_EVENT = 1e-10;
export const MAX_STEPS = 1000;
/** A component that holds less than this of one event is empty. */
const EMPTY = 1e-9;
/** Beyond these log-odds, a posterior is 0 or 1 in float64. */
const CERTAIN = 37;
const TERMS_A_CHECKPOINT = 200_000;

/** Two Gamma(K, rate) laws of the volume D^dimension. With no feature component, its share is 0. */
export interface GammaMixture {
  featureRate: number;
  clutterRate: number;
  featureShare: number;
}

export interface Fit extends GammaMixture {
  iterations: number;
  converged: boolean;
}

/** What the M step needs: each component's posterior count of events, and their total volume. */
interface Expectation {
  features: number;
  featureVolume: number;
  clutter: number;
  clutterVolume: number;
  /** Up to a constant. */
  logLikelihood: number;
}

/** ln of the feature density over the clutter density is `intercept − slope · volume`. */
function logDensityRatio({ featureRate, clutterRate }: GammaMixture, k: number): { intercept: number; slope: number } {
  return { intercept: k * Math.log(featureRate / clutterRate), slope: featureRate - clutterRate };
}

const logOdds = (share: number): number => Math.log(share / (1 - share));

function splitAtMedian(volumes: Float64Array): Expectation {
  const median = medianOf(volumes);
  const sums = { features: 0, featureVolume: 0, clutter: 0, clutterVolume: 0, logLikelihood: -Infinity };
  for (let i = 0; i < volumes.length; i++) {
    if (volumes[i] <= median) {
      sums.features++;
      sums.featureVolume += volumes[i];
    } else {
      sums.clutter++;
      sums.clutterVolume += volumes[i];
    }
  }
  return sums;
}

/** The E step, in log-odds, since the densities themselves underflow on real catalogues. */
function expect(volumes: Float64Array, k: number, mixture: GammaMixture): Expectation {
  const { featureRate, clutterRate, featureShare } = mixture;
  const { intercept, slope } = logDensityRatio(mixture, k);
  const prior = logOdds(featureShare) + intercept;
  const featureLog = Math.log(featureShare) + k * Math.log(featureRate);
  const clutterLog = Math.log1p(-featureShare) + k * Math.log(clutterRate);
  let features = 0;
  let featureVolume = 0;
  let clutter = 0;
  let clutterVolume = 0;
  let logLikelihood = 0;
  // Each event's likelihood is its likelier component's times (1 + ratio). Those factors share one logarithm.
  let factors = 1;
  for (let i = 0; i < volumes.length; i++) {
    const volume = volumes[i];
    const odds = prior - slope * volume;
    const ratio = Math.abs(odds) > CERTAIN ? 0 : Math.exp(-Math.abs(odds));
    const likelier = 1 / (1 + ratio);
    const posterior = odds > 0 ? likelier : ratio * likelier;
    features += posterior;
    featureVolume += posterior * volume;
    clutter += 1 - posterior;
    clutterVolume += (1 - posterior) * volume;
    logLikelihood += odds > 0 ? featureLog - featureRate * volume : clutterLog - clutterRate * volume;
    factors *= 1 + ratio;
    if (factors > 1e300) {
      logLikelihood += Math.log(factors);
      factors = 1;
    }
  }
  return { features, featureVolume, clutter, clutterVolume, logLikelihood: logLikelihood + Math.log(factors) };
}

function maximise({ features, featureVolume, clutter, clutterVolume }: Expectation, k: number): GammaMixture {
  return {
    featureRate: (k * features) / featureVolume,
    clutterRate: (k * clutter) / clutterVolume,
    featureShare: features / (features + clutter),
  };
}

function allClutter({ features, featureVolume, clutter, clutterVolume }: Expectation, k: number): GammaMixture {
  const volume = featureVolume + clutterVolume;
  return { featureRate: 0, clutterRate: volume > 0 ? (k * (features + clutter)) / volume : 0, featureShare: 0 };
}

/** Fits the mixture of Eq. 8 by expectation and maximisation, starting with the nearer half as features. */
export async function fitMixture(volumes: Float64Array, k: number, task: Task): Promise<Fit> {
  const stepsACheckpoint = Math.ceil(TERMS_A_CHECKPOINT / volumes.length);
  let expectation = splitAtMedian(volumes);
  for (let iterations = 1; ; iterations++) {
    if (Math.min(expectation.features, expectation.clutter) < EMPTY) {
      return { ...allClutter(expectation, k), iterations: iterations - 1, converged: true };
    }
    const mixture = maximise(expectation, k);
    const before = expectation.logLikelihood;
    expectation = expect(volumes, k, mixture);
    const converged = Math.abs(expectation.logLikelihood - before) < TOLERANCE_AN_EVENT * volumes.length;
    if (converged || iterations === MAX_STEPS) return { ...mixture, iterations, converged };
    // The number of steps is not known in advance, and most fits take a few dozen.
    if (iterations % stepsACheckpoint === 0) await task.checkpoint(iterations / (iterations + 30));
  }
}

/** Each event's posterior probability of being a feature. */
export function posteriors(volumes: Float64Array, k: number, mixture: GammaMixture): Float64Array {
  if (mixture.featureShare === 0) return new Float64Array(volumes.length);
  const { intercept, slope } = logDensityRatio(mixture, k);
  const prior = logOdds(mixture.featureShare) + intercept;
  return volumes.map((volume) => 1 / (1 + Math.exp(slope * volume - prior)));
}

/** 1 for clutter. As in the paper, the densities decide, and the mixing share has no say. */
export function classify(volumes: Float64Array, k: number, mixture: GammaMixture): Uint8Array {
  const background = new Uint8Array(volumes.length).fill(1);
  if (mixture.featureShare === 0) return background;
  const { intercept, slope } = logDensityRatio(mixture, k);
  return background.map((_, i) => (intercept > slope * volumes[i] ? 0 : 1));
}
