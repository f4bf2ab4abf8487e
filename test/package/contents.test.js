import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { publint } from 'publint';
import { parseSync } from 'vite';
import { expect, inject, test } from 'vitest';
import { apiReport, REPORT_PATH } from '../../scripts/api-report.js';

const installed = join(inject('projects').portal, 'node_modules/epicluster');
const read = (file) => readFileSync(join(installed, 'dist', file), 'utf8');

/** A file and all of ours that load with it, before any lazy chunk. */
function eagerFiles(file, found = new Set()) {
  found.add(file);
  for (const { source } of parseSync(file, read(file)).program.body) {
    if (source?.value.startsWith('./') && !found.has(source.value.slice(2))) eagerFiles(source.value.slice(2), found);
  }
  return [...found];
}

test.each([
  ['index.js', 35_000],
  ['maplibre.js', 70_000],
])('%s and its eager chunks gzip to at most %i bytes', (entry, budget) => {
  const bytes = eagerFiles(entry).reduce((sum, file) => sum + gzipSync(read(file)).length, 0);
  console.log(`${entry}: ${bytes} bytes gzipped`);
  expect(bytes).toBeLessThanOrEqual(budget);
});

test.each([
  ['gpu.js', '@license gpu.js'],
  ['the XML parser', 'disallowed character in closing tag'],
  ['Arrow', 'RunEndEncoded'],
])('%s is shipped, and loads only when used', (name, marker) => {
  const everything = (file, found = new Set()) => {
    found.add(file);
    for (const [, chunk] of read(file).matchAll(/["'`]\.\/([\w.-]+\.js)["'`]/g))
      if (!found.has(chunk)) everything(chunk, found);
    return [...found];
  };
  for (const entry of ['index.js', 'maplibre.js', 'worker.js']) {
    const holdsMarker = (file) => read(file).includes(marker);
    expect(everything(entry).some(holdsMarker), entry).toBe(true);
    expect(eagerFiles(entry).filter(holdsMarker), entry).toEqual([]);
  }
});

test('publint has nothing to say', async () => {
  expect((await publint({ pkgDir: installed, pack: false, strict: true })).messages).toEqual([]);
});

test('the public API is that of the committed report; after a deliberate change, run npm run api-report', async () => {
  expect(await apiReport(installed)).toBe(readFileSync(REPORT_PATH, 'utf8'));
});
