import { filterCatalog } from '../../catalog/filter.ts';
import type { Catalog } from '../../catalog/types.ts';
import { EpiclusterError } from '../../errors.ts';
import { subtask, type Task } from '../../task.ts';
import { finishReading } from '../input/read.ts';
import { checkLimit } from '../limits.ts';
import type { FdsnQuery, FetchOptions } from '../types.ts';
import { emptyCatalog, mergeReplies } from './merge.ts';
import { firstPieces, halve, urlOf, type Piece } from './pieces.ts';
import { cutShort, explanationOf, openReply, refusal, request, requestFailed } from './request.ts';
import { serviceAt } from './services.ts';

/** How services word a 400 that means too many events, and not a faulty query. */
const TOO_MANY =
  /exceeds? (the )?(search |maximum |max |result )?limit|too (many|much|large)|match(es)? fewer|maximum (number|of \d)|more than [\d,]+ (events|results)/i;

/** A service that trims its reply in silence does so at a round number. */
function mayBeTrimmed({ time }: Catalog, rows: number, { start = -Infinity, end = Infinity }: Piece): boolean {
  // Halving gets nowhere with a service that ignores the times.
  return rows > 0 && rows % 1000 === 0 && time[0] >= start - 1000 && time.at(-1)! <= end + 1000;
}

interface Reply {
  /** Undefined if the service refused to send so many events. */
  catalog?: Catalog;
  rows: number;
}

function notFound(url: URL): Catalog {
  const { message, details } = requestFailed(
    url,
    'answered 404 with a web page. That counts as no events, but the address may be wrong.',
  );
  return { ...emptyCatalog(), warnings: [{ code: 'service-doubt', message, details }] };
}

async function readReply(url: URL, response: Response, options: FetchOptions, task: Task): Promise<Reply> {
  if (!response.ok) {
    const explanation = await explanationOf(response, options.signal);
    if (response.status === 404)
      return { catalog: /<html/i.test(explanation) ? notFound(url) : emptyCatalog(), rows: 0 };
    if (response.status === 413 || (response.status === 400 && TOO_MANY.test(explanation))) return { rows: Infinity };
    throw refusal(url, response, explanation);
  }
  try {
    const opened = await openReply(url, response, options, task);
    if ('cutShort' in opened) throw cutShort(url);
    const { catalog } = await finishReading(opened, options, subtask(task, 0, 0));
    return { catalog, rows: 'lines' in opened ? opened.lines.length : catalog.length };
  } catch (error) {
    if (error instanceof EpiclusterError && error.details.empty) return { catalog: emptyCatalog(), rows: 0 };
    throw error instanceof EpiclusterError && error.details.cutShort ? cutShort(url, error) : error;
  }
}

/** Asks an FDSN event service, one request at a time, in as many pieces as its cap needs. */
export async function queryService(query: FdsnQuery, options: FetchOptions, task: Task): Promise<Catalog> {
  const pieces = firstPieces(query);
  const service = serviceAt(query.service);
  const replies: Catalog[] = [];
  let { format } = service;
  let events = 0;

  async function gather(parts: Piece[], task: Task): Promise<void> {
    for (const [index, piece] of parts.entries()) {
      const part = subtask(task, index / parts.length, (index + 0.999) / parts.length);
      const url = urlOf(service.url, format, query, piece);
      const { catalog, rows } = await request(url, options, (response) =>
        readReply(url, response, options, subtask(part, 0, 0.5)),
      );
      const isIncomplete = !catalog || mayBeTrimmed(catalog, rows, piece);
      const halves = isIncomplete ? halve(piece) : undefined;
      if (halves) await gather(halves, part);
      else if (!catalog) {
        const advice =
          piece.start === undefined
            ? 'Give a start, so that the query can be split'
            : 'Narrow the area or the magnitudes';
        throw requestFailed(url, `will not send so many events at once. ${advice}.`);
      } else if (query.types && rows > 0 && !catalog.type && format !== 'xml') {
        // Only some services put event types in their text.
        format = 'xml';
        await gather([piece], part);
      } else {
        if (isIncomplete) {
          const { message, details } = requestFailed(
            url,
            `sent exactly ${rows} events, which may be its cap. Give a start to be sure of all.`,
          );
          catalog.warnings.push({ code: 'service-doubt', message, details });
        }
        checkLimit('events', (events += catalog.length));
        replies.push(query.types ? filterCatalog(catalog, { types: query.types }) : catalog);
      }
      await part.checkpoint(1);
    }
  }

  await gather(pieces, task);
  const catalog = mergeReplies(replies);
  await task.checkpoint(1);
  return catalog;
}
