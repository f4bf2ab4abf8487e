import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real catalogues and expected values. They are not ours to redistribute, so they live outside the repository. */
export const DATA_FOLDER = resolve(
  process.env.EPICLUSTER_DATA ?? fileURLToPath(new URL('../../shared/data', import.meta.url)),
);
