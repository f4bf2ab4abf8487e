import { indicesWhere, selectEvents } from '../catalog/select.ts';
import type { Catalog } from '../catalog/types.ts';
import { checkChoice, checkKeys } from '../options.ts';
import { checkDetection } from './fingerprint.ts';
import type { Detection } from './types.ts';

export interface DeclusterOptions {
  /** The event that stands for a cluster. `'largest'` by default. */
  keep?: 'largest' | 'first';
}

/** The events that are on their own, and one event of each cluster. */
export function decluster(catalog: Catalog, detection: Detection, options: DeclusterOptions = {}): Catalog {
  checkDetection(catalog, detection);
  checkKeys('decluster', options, ['keep']);
  const keep = checkChoice('keep', options.keep ?? 'largest', ['largest', 'first']);
  const { cluster, clusters } = detection;
  const isKept = (i: number): boolean =>
    cluster[i] < 0 || clusters[cluster[i]][keep === 'first' ? 'first' : 'mainshock'] === i;
  return selectEvents(catalog, indicesWhere(catalog.length, isKept));
}
