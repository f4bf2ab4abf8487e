import { EpiclusterError } from '../errors.ts';
import type { Catalog } from './types.ts';

function refuse(problem: string): never {
  throw new EpiclusterError('invalid-catalog', `${problem} Make one with createCatalog or parseCatalog.`);
}

/** Refuses what a search would silently get wrong: raw columns, or a catalogue changed since it was made. */
export function checkCatalog(catalog: Catalog): void {
  const isColumn = (column: unknown): boolean =>
    ArrayBuffer.isView(column) && (column as Float64Array).length === catalog.length;
  if (![catalog?.time, catalog?.x, catalog?.y, catalog?.magnitude ?? catalog?.time].every(isColumn)) {
    refuse('This is not a catalogue.');
  }
  const { length, time, x, y } = catalog;
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(time[i] + x[i] + y[i])) refuse(`Event ${i} of the catalogue has no time or place.`);
    if (i > 0 && time[i] < time[i - 1]) refuse(`Event ${i} of the catalogue is out of order.`);
  }
}
