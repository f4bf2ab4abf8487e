import type { FeatureCollection } from 'geojson';
import type { Filter } from '../../src/catalog/filter.ts';
import type { FdsnQuery, ParseOptions } from '../../src/io/types.ts';
import type { Detection, DetectOptions } from '../../src/methods/types.ts';
import type { Progress } from '../../src/task.ts';
import type { SentError } from './errors.ts';
import type { ShelfMessage } from './shelf.ts';
import type { Lineage, Succession } from './succession.ts';

/** An absolute URL, a query or content. */
export type Readable = string | FdsnQuery | Blob | ArrayBuffer | Uint8Array | FeatureCollection;

/** What the worker does. Each `catalog` is a name on the shelf. */
export interface Jobs {
  read: {
    /** `polled` is what the last poll gave, and comes back as `catalog` if nothing has changed. */
    request: { data: Readable; parse: ParseOptions; headers?: Record<string, string>; polled?: string };
    reply: { catalog: string; detection?: Detection };
  };
  filter: {
    request: { catalog: string; filter: Filter };
    /** `types` are those before the filter. One that keeps every event gives back the same catalogue. */
    reply: { catalog: string; types: string[] };
  };
  detect: {
    /** A `saved` detection is checked and coloured in place of a new one. */
    request: { catalog: string; options: DetectOptions; saved?: Detection; previous?: Lineage & { catalog: string } };
    reply: Succession & { detection: Detection; elapsedMs?: number; automaticThreshold?: number };
  };
}

export type JobName = keyof Jobs;
export type JobRequest<Name extends JobName> = Jobs[Name]['request'];
export type JobReply<Name extends JobName> = Jobs[Name]['reply'];

export type ToWorker =
  | ShelfMessage
  | { kind: 'job'; id: number; name: JobName; request: JobRequest<JobName> }
  | { kind: 'abort'; id: number };

export type ToPage =
  | ShelfMessage
  | { kind: 'progress'; id: number; progress: Progress }
  | { kind: 'done'; id: number; reply: JobReply<JobName> }
  | { kind: 'failed'; id: number; error: SentError };
