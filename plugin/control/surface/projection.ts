import type { Map as MapLibreMap } from 'maplibre-gl';

/** The map's projection: a name, or an expression as JSON. */
export function projectionOf(map: MapLibreMap): string {
  try {
    const type = map.getProjection()?.type ?? 'mercator';
    return typeof type === 'string' ? type : JSON.stringify(type);
  } catch {
    // The map has no style yet, or has lost it with its context.
    return 'mercator';
  }
}
