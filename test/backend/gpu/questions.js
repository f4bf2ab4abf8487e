import { expect } from 'vitest';
import { createCpuBackend } from '../../../src/backend/cpu/backend.ts';
import { createGpuBackend } from '../../../src/backend/gpu/backend.ts';
import { PAIR_BATCH } from '../../../src/backend/types.ts';
import { positionsOf } from '../../../src/catalog/geometry.ts';
import { linkModel, resolveProximity } from '../../../src/methods/links/proximity/resolve.ts';
import { startTask } from '../../../src/task.ts';
import { DAY_MS } from './hard-cases.js';
import { scriptDevice } from './script-device.js';

export const ETAS = { kind: 'etas' };
export const task = startTask('links');
export const cpu = () => createCpuBackend({ workers: 1 });
export const gpu = (device = scriptDevice(), options = {}) => createGpuBackend(device, options);
export const modelOf = (catalog, proximity = ETAS) => linkModel(catalog, resolveProximity(proximity));
export const cloudOf = (catalog, rho, metric = 'euclidean') => ({
  ...positionsOf(catalog),
  time: catalog.time,
  timeScale: rho / DAY_MS,
  metric,
});

export function everyPair({ length }) {
  const later = Array.from({ length }, (_, event) => Array(event).fill(event));
  return { earlier: Uint32Array.from(later.flatMap((row) => [...row.keys()])), later: Uint32Array.from(later.flat()) };
}

export async function binsOn(backend, model) {
  const strengths = await backend.pairStrengths(model, everyPair(model.time));
  return strengths.map((strength) => Math.floor(10 * strength)).join();
}

export async function collect(batches) {
  const pairs = [];
  for await (const { earlier, later } of batches) {
    expect(later.length).toBeLessThanOrEqual(PAIR_BATCH);
    later.forEach((event, i) => pairs.push(`${earlier[i]} ${event}`));
  }
  return pairs.sort();
}
