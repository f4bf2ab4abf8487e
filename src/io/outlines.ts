import type { Feature, FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import type { Catalog } from '../catalog/types.ts';
import { checkDetection } from '../methods/fingerprint.ts';
import type { Detection } from '../methods/types.ts';
import { cutAtAntimeridian } from './outlines/cut.ts';
import { outlineRing } from './outlines/ring.ts';

export interface OutlineProperties {
  /** An index into the detection's `clusters`. */
  cluster: number;
  key: string;
  size: number;
  /** ISO 8601 times. */
  start: string;
  end: string;
  maxMagnitude: number | null;
}

/** `clusterOutlines` one cluster at a time, for a caller that must pause between them. */
export function* outlineFeatures(
  catalog: Catalog,
  detection: Detection,
): Generator<Feature<Polygon | MultiPolygon, OutlineProperties>> {
  checkDetection(catalog, detection);
  const members = detection.clusters.map((): number[] => []);
  detection.cluster.forEach((cluster, event) => members[cluster]?.push(event));
  for (const [cluster, { key, size, start, end, maxMagnitude }] of detection.clusters.entries()) {
    const ring = outlineRing(catalog, members[cluster]);
    const parts = catalog.space === 'planar' ? [ring] : cutAtAntimeridian(ring);
    yield {
      type: 'Feature',
      geometry:
        parts.length === 1
          ? { type: 'Polygon', coordinates: parts }
          : { type: 'MultiPolygon', coordinates: parts.map((part) => [part]) },
      properties: {
        cluster,
        key,
        size,
        start: new Date(start).toISOString(),
        end: new Date(end).toISOString(),
        maxMagnitude: Number.isNaN(maxMagnitude) ? null : maxMagnitude,
      },
    };
  }
}

/** Each cluster's convex hull with a small margin, in the order of `clusters`. One across 180° is cut there. */
export function clusterOutlines(
  catalog: Catalog,
  detection: Detection,
): FeatureCollection<Polygon | MultiPolygon, OutlineProperties> {
  return { type: 'FeatureCollection', features: [...outlineFeatures(catalog, detection)] };
}
