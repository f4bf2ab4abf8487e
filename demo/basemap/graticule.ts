import type { Feature, FeatureCollection, Position } from 'geojson';

/** Degrees between lines, and the zoom from which they show. */
const STEPS = [
  [30, 0],
  [10, 3],
  [5, 4],
  [1, 6],
  [0.25, 8],
];
const [FINEST] = STEPS.at(-1)!;

function line(degrees: number, [negative, positive]: string, coordinates: Position[]): Feature {
  const [, minZoom] = STEPS.find(([step]) => degrees % step === 0)!;
  const side = degrees % 180 === 0 ? '' : degrees < 0 ? negative : positive;
  const properties = { minZoom, label: `${Math.abs(degrees)}°${side}` };
  return { type: 'Feature', properties, geometry: { type: 'LineString', coordinates } };
}

/** Parallels and meridians. Inland, they are all that tells place and scale on a map with no towns. */
export function graticule(): FeatureCollection {
  const features: Feature[] = [];
  for (let x = -180 + FINEST; x <= 180; x += FINEST)
    features.push(
      line(
        x,
        'WE',
        [-85, 85].map((y) => [x, y]),
      ),
    );
  for (let y = -80; y <= 80; y += FINEST)
    features.push(
      line(
        y,
        'SN',
        [-180, 180].map((x) => [x, y]),
      ),
    );
  return { type: 'FeatureCollection', features };
}
