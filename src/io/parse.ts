import type { Catalog } from '../catalog/types.ts';
import type { Content, ParseOptions } from './types.ts';

/** Reads a catalogue in any supported format, which is recognised by its content. */
export async function parseCatalog(content: Content, options: ParseOptions = {}): Promise<Catalog> {
  const { readContent } = await import('./input/read.ts');
  return (await readContent(content, options)).catalog;
}
