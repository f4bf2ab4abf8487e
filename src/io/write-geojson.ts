import type { Feature, FeatureCollection, Point } from 'geojson';
import type { Catalog } from '../catalog/types.ts';
import type { Detection } from '../methods/types.ts';
import { exportColumns, inRowOrder, plainValue } from './export-columns.ts';

/** The `epicluster` member tells a reader that the values need no guessing, and whether the places are degrees. */
const collectionOf = ({ space }: Catalog) => ({ type: 'FeatureCollection', epicluster: { space } }) as const;

function featureMaker(catalog: Catalog, detection?: Detection): (event: number) => Feature<Point> {
  const { x, y, id } = catalog;
  const columns = exportColumns(catalog, detection).filter(
    ({ field }) => field !== 'latitude' && field !== 'longitude',
  );
  return (event) => ({
    type: 'Feature',
    ...(id?.[event] && { id: id[event] }),
    geometry: { type: 'Point', coordinates: [x[event], y[event]] },
    properties: Object.fromEntries(columns.map(({ name, at }) => [name, plainValue(at(event))])),
  });
}

/** `toGeoJson` as text, in pieces of a few thousand features, each on its own line. */
export function* geoJsonChunks(catalog: Catalog, detection?: Detection): Generator<string> {
  const featureOf = featureMaker(catalog, detection);
  yield `${JSON.stringify(collectionOf(catalog)).slice(0, -1)},"features":[`;
  let separator = '\n';
  for (const events of inRowOrder(catalog)) {
    yield separator + events.map((event) => JSON.stringify(featureOf(event))).join(',\n');
    separator = ',\n';
  }
  yield '\n]}\n';
}

/** The events as points in the order of their source, with the columns of `toCsv` as properties. */
export function toGeoJson(catalog: Catalog, detection?: Detection): FeatureCollection<Point> {
  const featureOf = featureMaker(catalog, detection);
  return { ...collectionOf(catalog), features: [...inRowOrder(catalog)].flat().map(featureOf) };
}
