import { toArrow } from '../../../src/io/arrow.ts';
import { clusterOutlines } from '../../../src/io/outlines.ts';
import { csvChunks } from '../../../src/io/write-csv.ts';
import { geoJsonChunks } from '../../../src/io/write-geojson.ts';
import { decluster } from '../../../src/methods/decluster.ts';
import { startTask } from '../../../src/task.ts';
import type { Actions, Result } from '../../state/types.ts';

export interface Request {
  result: Result;
  format: keyof typeof FORMATS;
  keep: 'largest' | 'first';
  actions: Actions;
}

export interface ExportFile {
  /** What follows the source's name. */
  suffix(format: Request['format']): string;
  make(request: Request): Promise<Blob>;
}

export const FORMATS = {
  csv: { chunks: csvChunks, type: 'text/csv' },
  geojson: { chunks: geoJsonChunks, type: 'application/geo+json' },
};

/** Lets the page respond between chunks. */
async function blobOf(chunks: Iterable<string>, type: string): Promise<Blob> {
  const task = startTask('write');
  const parts = [];
  for (const chunk of chunks) {
    parts.push(new Blob([chunk]));
    await task.checkpoint(0);
  }
  return new Blob(parts, { type });
}

export const FILES = {
  labelled: {
    suffix: (format) => `-labelled.${format}`,
    make: ({ result, format }) =>
      blobOf(FORMATS[format].chunks(result.catalog, result.detection), FORMATS[format].type),
  },
  declustered: {
    suffix: (format) => `-declustered.${format}`,
    make: ({ result, format, keep }) =>
      blobOf(FORMATS[format].chunks(decluster(result.catalog, result.detection, { keep })), FORMATS[format].type),
  },
  outlines: {
    suffix: () => '-outlines.geojson',
    make: ({ result }) =>
      blobOf([JSON.stringify(clusterOutlines(result.catalog, result.detection))], FORMATS.geojson.type),
  },
  result: {
    suffix: () => '-result.arrow',
    make: async ({ result }) =>
      new Blob([await toArrow(result.catalog, result.detection)], { type: 'application/vnd.apache.arrow.file' }),
  },
  image: { suffix: () => '-map.png', make: ({ actions }) => actions.snapshot() },
} satisfies Record<string, ExportFile>;
