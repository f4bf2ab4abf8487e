import { mergeConfig } from 'vite';
import { fromRoot, sourceConfig } from '../scripts/vite/source.js';

/** The demo's two pages. The base is relative, so that the build works from any folder of any host. */
export default mergeConfig(sourceConfig(), {
  root: fromRoot('demo'),
  base: './',
  build: {
    // MapLibre and deck.gl are large, and the first view needs both.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: [fromRoot('demo/index.html'), fromRoot('demo/benchmark.html')],
      // The control shows a catalogue's file name, and names its exports after it.
      output: {
        assetFileNames: ({ names }) =>
          names.includes('earthquakes.json') ? 'usgs-week.json' : 'assets/[name]-[hash][extname]',
      },
    },
  },
});
