import type { StrongestLinks } from '../../backend/types.ts';
import type { Catalog } from '../../catalog/types.ts';
import { labelClusters } from '../clusters.ts';
import type { Labels } from '../types.ts';

/** Keeps each event's strongest link if it reaches the threshold. The trees that remain are the clusters. */
export function cutForest(catalog: Catalog, { strongest, strength }: StrongestLinks, threshold: number): Labels {
  const parent = new Int32Array(catalog.length);
  const background = new Uint8Array(catalog.length);
  const root = new Int32Array(catalog.length);
  for (let i = 0; i < catalog.length; i++) {
    parent[i] = strength[i] >= threshold ? strongest[i] : -1;
    background[i] = parent[i] < 0 ? 1 : 0;
    root[i] = parent[i] < 0 ? i : root[parent[i]];
  }
  return { background, parent, ...labelClusters(catalog, root) };
}
