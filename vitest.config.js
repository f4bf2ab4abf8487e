import { defineConfig } from 'vitest/config';
import { sourceConfig } from './scripts/vite/source.js';

const project = (test) => ({ ...sourceConfig(), test });

export default defineConfig({
  test: {
    projects: [
      project({
        name: 'unit',
        include: ['test/**/*.test.js'],
        exclude: ['test/browser/**', 'test/package/**'],
        setupFiles: ['test/support/seed.js'],
        testTimeout: 120_000,
        hookTimeout: 120_000,
      }),
      project({
        name: 'browser',
        include: ['test/browser/**/*.test.js', 'test/package/**/*.test.js'],
        // Software rendering takes every core, so pages in parallel only slow each other.
        fileParallelism: false,
        sequence: { groupOrder: 1 },
        testTimeout: 240_000,
        hookTimeout: 300_000,
        expect: { poll: { timeout: 60_000 } },
      }),
    ],
  },
});
