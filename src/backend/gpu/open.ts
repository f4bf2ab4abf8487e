import type { Backend } from '../types.ts';
import { createGpuBackend } from './backend.ts';
import { openDevice } from './device.ts';
import type { GpuName } from './types.ts';

/** The entry of the lazy chunk that holds gpu.js and the kernels. */
export const openGpuBackend = (name: GpuName, signal?: AbortSignal): Backend =>
  createGpuBackend(openDevice(name), { signal });
