import { BACKEND_KEYS } from '../backend/request.ts';
import { checkCatalog } from '../catalog/check.ts';
import type { Catalog } from '../catalog/types.ts';
import { checkChoice, checkKeys, checkNumber } from '../options.ts';
import { detectClutter } from './clutter/detect.ts';
import { fingerprintOf } from './fingerprint.ts';
import { detectLinks } from './links/detect.ts';
import { hasMagnitudes, missingMagnitudeWarnings } from './magnitudes.ts';
import type * as Types from './types.ts';
import { detectWindows } from './window/detect.ts';

/** The options that belong to each method. */
export const METHOD_KEYS = {
  links: ['proximity', 'threshold', 'likelihood', 'exact'],
  clutter: ['k', 'rho', 'metric'],
  window: ['window', 'foreshockShare'],
};

export function defaultMethod(catalog: Catalog): Types.Method {
  return hasMagnitudes(catalog) ? 'links' : 'clutter';
}

/** Finds which events are clustered and which are background. */
export function detect(catalog: Catalog, options: Types.LinkOptions): Promise<Types.LinkDetection>;
export function detect(catalog: Catalog, options: Types.ClutterOptions): Promise<Types.ClutterDetection>;
export function detect(catalog: Catalog, options: Types.WindowOptions): Promise<Types.WindowDetection>;
export function detect(catalog: Catalog, options?: Types.DetectOptions): Promise<Types.Detection>;
export async function detect(catalog: Catalog, options: Types.DetectOptions = {}): Promise<Types.Detection> {
  checkCatalog(catalog);
  const method = checkChoice('method', options?.method ?? defaultMethod(catalog), ['links', 'clutter', 'window']);
  checkKeys(`the ${method} method`, options, [...METHOD_KEYS[method], 'method', 'seed', ...BACKEND_KEYS]);
  const seed = checkNumber('seed', options.seed ?? 1, { integer: true });
  options.signal?.throwIfAborted();

  const found = await { links: detectLinks, clutter: detectClutter, window: detectWindows }[method](catalog, {
    ...options,
    seed,
  });
  const warnings = [...missingMagnitudeWarnings(catalog), ...found.warnings];
  return { ...found, fingerprint: fingerprintOf(catalog), warnings };
}
