import { defineConfig } from 'vitest/config';
import { sourceConfig } from './scripts/vite/source.js';

const project = (test) => ({ ...sourceConfig(), test });

// Software rendering takes every core, so pages in parallel only slow each other.
const IN_TURN = {
  fileParallelism: false,
  testTimeout: 240_000,
  hookTimeout: 300_000,
  expect: { poll: { timeout: 60_000 } },
};

export default defineConfig({
  test: {
    projects: [
      project({
        name: 'unit',
        include: ['test/**/*.test.js'],
        exclude: ['test/browser/**', 'test/package/**'],
        maxWorkers: '100%',
        setupFiles: ['test/support/seed.js'],
        testTimeout: 120_000,
        hookTimeout: 120_000,
      }),
      project({
        name: 'package',
        include: ['test/package/**/*.test.js'],
        globalSetup: ['test/package/support/install.js'],
        ...IN_TURN,
        sequence: { groupOrder: 2 },
      }),
      project({
        name: 'browser',
        include: ['test/browser/**/*.test.js'],
        ...IN_TURN,
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
