import type { Content, FdsnQuery, FetchOptions, LoadedCatalog } from './types.ts';

/** Anything that holds a catalogue. A string is content: an address must be a `URL`. */
export type Source = Content | URL | FdsnQuery;

const isRemote = (source: Source): source is URL | FdsnQuery =>
  source instanceof URL || (typeof source === 'object' && source !== null && 'service' in source);

/** Reads or downloads a catalogue. Unlike `parseCatalog` and `fetchCatalog`, it keeps a saved result's detection. */
export async function loadSource(source: Source, options: FetchOptions = {}): Promise<LoadedCatalog> {
  if (isRemote(source)) return (await import('./net/download.ts')).download(source, options);
  const parseOptions = { ...options, fetch: undefined, headers: undefined };
  return (await import('./input/read.ts')).readContent(source, parseOptions);
}
