import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, mergeConfig } from 'vite';
import demoConfig from '../demo/vite.config.js';

/** Builds the demo into a folder that lasts until exit, and returns the folder. */
export async function buildDemo() {
  const outDir = mkdtempSync(join(tmpdir(), 'epicluster-demo-'));
  process.once('exit', () => rmSync(outDir, { recursive: true, force: true }));
  await build(mergeConfig(demoConfig, { logLevel: 'error', build: { outDir, reportCompressedSize: false } }));
  return outDir;
}
