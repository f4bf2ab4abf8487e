import type { Catalog } from '../catalog/types.ts';
import type { Detection } from '../methods/types.ts';
import type { TaskOptions } from '../task.ts';
import type { LoadedCatalog } from './types.ts';

/** Saves a catalogue and its detection as an Arrow IPC file, which `fromArrow` and the map open as they were. */
export async function toArrow(
  catalog: Catalog,
  detection?: Detection,
  options: TaskOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return (await import('./arrow/write.ts')).writeArrow(catalog, detection, options);
}

/** Opens a saved result, gzipped or not. */
export async function fromArrow(bytes: ArrayBuffer | Uint8Array, options: TaskOptions = {}): Promise<LoadedCatalog> {
  return (await import('./input/read.ts')).readContent(bytes, options, 'arrow');
}
