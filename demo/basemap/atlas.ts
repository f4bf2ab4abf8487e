import type { Feature, FeatureCollection, Geometry, MultiPolygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';

export type Atlas = Topology<{ land: GeometryCollection; countries: GeometryCollection<{ name: string }> }>;

const POLE = -89;
const round = (degrees: number): number => Math.round(degrees * 1e4) / 1e4;
const tagged = (kind: string, geometry: Geometry, properties = {}): Feature => ({
  type: 'Feature',
  properties: { kind, ...properties },
  geometry,
});

/** The atlas is made for a sphere, and jumps from 180° to −180°. On a flat map a line must run on instead. */
function unwrap(line: Position[]): Position[] {
  let previous = line[0][0];
  const longitudes = line.map(([longitude]) => (previous = longitude + 360 * Math.round((previous - longitude) / 360)));
  const mean = longitudes.reduce((sum, longitude) => sum + longitude) / line.length;
  const shift = 360 * Math.round(mean / 360);
  return line.map(([, latitude], i) => [round(longitudes[i] - shift), round(latitude)]);
}

const circlesPole = (ring: Position[]): boolean => Math.abs(ring[0][0] - ring.at(-1)![0]) > 180;

function polygonsOf(geometry: Geometry): MultiPolygon['coordinates'] {
  if (geometry.type === 'Polygon') return [geometry.coordinates.map(unwrap)];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates.map((rings) => rings.map(unwrap)) : [];
}

/** Antarctica's coast circles the pole, so its fill is closed along the map's edge, where no coast must show. */
function landFeatures(rings: Position[][]): Feature[] {
  const coast = rings.filter(circlesPole).sort((a, b) => b.length - a.length)[0];
  if (!coast) return [tagged('land', { type: 'Polygon', coordinates: rings })];
  const cap = [...coast, [coast.at(-1)![0], POLE], [coast[0][0], POLE], coast[0]];
  return [
    tagged('cap', { type: 'Polygon', coordinates: [cap] }),
    tagged('coast', { type: 'LineString', coordinates: coast }),
  ];
}

/** The area in square degrees, and the centre of mass. */
function measure(ring: Position[]): { area: number; center: Position } {
  let [area, x, y] = [0, 0, 0];
  for (let i = 1; i < ring.length; i++) {
    const cross = ring[i - 1][0] * ring[i][1] - ring[i][0] * ring[i - 1][1];
    area += cross / 2;
    x += (cross * (ring[i - 1][0] + ring[i][0])) / 6;
    y += (cross * (ring[i - 1][1] + ring[i][1])) / 6;
  }
  return { area: Math.abs(area), center: [x / area, y / area] };
}

function countryLabel({ geometry, properties }: Feature<Geometry, { name: string }>): Feature[] {
  const outlines = polygonsOf(geometry).map(([outline]) => outline);
  const [largest] = outlines.map(measure).sort((a, b) => b.area - a.area);
  if (!largest?.area || outlines.some(circlesPole)) return [];
  // A name shows once its country is about 45 pixels across.
  const minZoom = Math.max(2, Math.log2(32 / Math.sqrt(largest.area)));
  return [tagged('country', { type: 'Point', coordinates: largest.center }, { name: properties.name, minZoom })];
}

/** Land, borders and names, each with a `kind`. */
export function atlasFeatures(atlas: Atlas): FeatureCollection {
  const { land, countries } = atlas.objects;
  const polygons = feature(atlas, land).features.flatMap(({ geometry }) => polygonsOf(geometry));
  const borders = mesh(atlas, countries, (a, b) => a !== b).coordinates.map(unwrap);
  const features = [
    ...polygons.flatMap(landFeatures),
    ...borders.map((coordinates) => tagged('border', { type: 'LineString', coordinates })),
    ...feature(atlas, countries).features.flatMap(countryLabel),
  ];
  return { type: 'FeatureCollection', features };
}
