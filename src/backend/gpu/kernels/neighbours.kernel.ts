import { constants, type Vec4 } from './environment.ts';

/** Minus the squared separation. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a shader must declare every argument
export function measure(event: number, apart: Vec4, traits: Vec4): number {
  const dx = apart[0] * constants.spaceScale;
  const dy = apart[1] * constants.spaceScale;
  const dz = apart[2] * constants.spaceScale;
  const dt = apart[3] * constants.timeScale;
  if (constants.euclidean > 0) return -(dx * dx + dy * dy + dz * dz + dt * dt);
  const widest = Math.max(Math.max(dx, dy), Math.max(dz, dt));
  return -(widest * widest);
}
