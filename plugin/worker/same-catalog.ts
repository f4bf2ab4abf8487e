import type { Catalog } from '../../src/catalog/types.ts';

type Column = ArrayLike<unknown> | undefined;

const sameValue = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));

function sameColumn(a: Column, b: Column): boolean {
  if (!a || !b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (!sameValue(a[i], b[i])) return false;
  return true;
}

function columnsOf({ time, x, y, magnitude, depth, id, type, row, properties }: Catalog): Column[] {
  return [[...properties.keys()], time, x, y, magnitude, depth, id, type, row, ...properties.values()];
}

/** Whether two readings of a feed agree in every value. */
export function sameCatalog(a: Catalog, b: Catalog): boolean {
  const others = columnsOf(b);
  return columnsOf(a).every((column, i) => sameColumn(column, others[i]));
}
