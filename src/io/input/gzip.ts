import { EpiclusterError } from '../../errors.ts';
import type { Task } from '../../task.ts';
import { checkLimit } from '../limits.ts';
import { piecesOf } from './bytes.ts';
import type { Chunks } from './chunks.ts';

// A browser inflates all of a write at once, to as much as a thousand times its size.
const WRITE_BYTES = 1 << 14;

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** Inflates no faster than the result is read, so that a bomb stops at the limit and never fills memory. */
export async function* gunzip(chunks: Chunks<Uint8Array>, task: Task): Chunks<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let sourceError: Error | undefined;

  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      for (let from = 0; from < chunk.length; from += WRITE_BYTES) {
        await writer.write(chunk.slice(from, from + WRITE_BYTES));
      }
    }
    await writer.close();
  }
  feed().catch((error: Error) => {
    sourceError = error;
    writer.abort(error).catch(() => {});
  });

  let size = 0;
  try {
    for await (const chunk of piecesOf(readable, task.signal)) {
      checkLimit('bytes', (size += chunk.length));
      yield chunk;
      await task.checkpoint(0);
    }
  } catch (cause) {
    task.signal?.throwIfAborted();
    const known = [cause, sourceError].find((error) => error instanceof EpiclusterError);
    throw known ?? new EpiclusterError('invalid-file', 'The gzip data is damaged or cut short.', {}, { cause });
  }
}
