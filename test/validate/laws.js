import { expect } from 'vitest';

/** Kolmogorov–Smirnov against the uniform law on [0, 1], at the 0.1% level. */
export function expectUniform(values) {
  const sorted = Float64Array.from(values).sort();
  const n = sorted.length;
  const distance = sorted.reduce((most, value, i) => Math.max(most, value - i / n, (i + 1) / n - value), 0);
  expect(n).toBeGreaterThan(500);
  expect(distance * Math.sqrt(n)).toBeLessThan(1.95);
}

/** A two-sided test at the 0.1% level. */
export function expectWithinChance(found, expected, deviation) {
  expect(Math.abs(found - expected) / deviation).toBeLessThan(3.3);
}

export const eventsOf = ({ length }) => Array.from({ length }, (_, event) => event);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The matcher for an error that refuses an option. */
export const refusalOf = (option) =>
  expect.objectContaining({ code: 'invalid-option', details: expect.objectContaining({ option }) });
