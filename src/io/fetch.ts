import type { Catalog } from '../catalog/types.ts';
import type { FdsnQuery, FetchOptions } from './types.ts';

export type { FdsnQuery, FetchOptions };

/** Downloads a catalogue from a URL, or asks an FDSN event service for one. */
export async function fetchCatalog(source: string | URL | FdsnQuery, options: FetchOptions = {}): Promise<Catalog> {
  const { download } = await import('./net/download.ts');
  return (await download(source, options)).catalog;
}
