import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { DATA_FOLDER } from '../data-folder.js';

export const readReference = (path) => readFileSync(join(DATA_FOLDER, path), 'utf8');

export const readReferenceRows = (path) =>
  Papa.parse(readReference(path), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
