import { build } from 'vite';

const SUFFIX = '?bundle';

/** Makes `import source from './worker.ts?bundle'` give that module and its imports as the text of one script. */
export const bundlePlugin = () => ({
  name: 'epicluster:bundle',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith(SUFFIX)) return;
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'error',
      build: { write: false, lib: { entry: id.slice(0, -SUFFIX.length), formats: ['iife'], name: 'unused' } },
    });
    for (const file of output[0].moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file);
    return { code: `export default ${JSON.stringify(output[0].code)};`, moduleType: 'js' };
  },
});
