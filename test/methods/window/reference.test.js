import { describe, expect, test } from 'vitest';
import { detect } from '../../../src/index.ts';
import { hasData, readCatalog, readJson } from '../../support/data.js';

describe.skipIf(!hasData)('windows on the reference catalogues', () => {
  test.each(['italy', 'new-zealand', 'socal-m3', 'socal-m2.5'])(
    "%s is within 0.2%% of SeismoStats' counts",
    async (name) => {
      const catalog = readCatalog(`catalogs/${name}.csv`);
      for (const [window, expected] of Object.entries(readJson('expected/windows.json')[name])) {
        const { background } = await detect(catalog, { method: 'window', window });
        const count = background.reduce((sum, flag) => sum + flag, 0);
        expect(Math.abs(count - expected), window).toBeLessThanOrEqual(0.002 * expected);
      }
    },
  );
});
