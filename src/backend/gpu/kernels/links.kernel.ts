import { constants, type Vec4 } from './environment.ts';

/** The formula of `Decay`, with both floors scaled to 1. */
export function measure(event: number, apart: Vec4, traits: Vec4): number {
  if (traits[0] >= event) return constants.none;
  const squared = apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2];
  const inTime = Math.log2(Math.max(constants.timeOffset + constants.timeScale * apart[3], 1));
  const inSpace = Math.log2(Math.max(constants.spaceOffset + traits[2] * squared, 1));
  const loss = constants.timePower * inTime + constants.spacePower * inSpace;
  return traits[1] - loss - constants.spaceDecay * Math.sqrt(squared);
}
