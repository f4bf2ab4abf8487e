import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { createCatalog } from '../../src/catalog/create.ts';
import { DATA_FOLDER } from '../../scripts/data-folder.js';

/** Tests on the reference data go under `describe.skipIf(!hasData)`. */
export const hasData = existsSync(DATA_FOLDER);

export const dataPath = (path) => resolve(DATA_FOLDER, path);

export const readJson = (path) => JSON.parse(readFileSync(dataPath(path), 'utf8'));

/** A clean reference CSV as row objects, read without the readers under test. */
export function readRows(path) {
  const bytes = readFileSync(dataPath(path));
  const text = String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

export function readCatalog(path) {
  const rows = readRows(path);
  const column = (name) => (name in rows[0] ? rows.map((row) => row[name] ?? NaN) : undefined);
  if ('t' in rows[0]) {
    const time = column('t').map((days) => days * 86_400_000);
    return createCatalog({ time, x: column('x'), y: column('y') }, { space: 'planar' });
  }
  return createCatalog({
    time: column('time'),
    x: column('longitude'),
    y: column('latitude'),
    magnitude: column('mag'),
    depth: column('depth'),
  });
}
