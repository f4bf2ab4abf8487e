import type { Warning } from '../../errors.ts';
import { MAX_STEPS, type Fit } from './mixture.ts';

/** Uniform noise splits too, into rates of about 2 to 1. */
const WEAK_RATIO = 3;

export function loweredK(asked: number, k: number, events: number): Warning {
  const message = `K = ${asked} needs more than ${events} events, so it was lowered to ${k}.`;
  return { code: 'k-lowered', message, details: { asked, k } };
}

export function fitWarnings({ featureRate, clutterRate, featureShare, converged }: Fit): Warning[] {
  const warnings: Warning[] = [];
  const ratio = featureShare > 0 ? featureRate / clutterRate : 1;
  if (ratio < WEAK_RATIO) {
    const message =
      featureShare > 0
        ? `Features are only ${ratio.toFixed(1)} times as dense as clutter. Uniform noise splits about as well, so there may be no real clusters.`
        : 'The distances show no denser group, so every event is clutter.';
    warnings.push({ code: 'weak-separation', message, details: { ratio } });
  }
  if (!converged) {
    warnings.push({ code: 'not-converged', message: `The mixture was still changing after ${MAX_STEPS} steps.` });
  }
  return warnings;
}
