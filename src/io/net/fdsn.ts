import { filterCatalog } from '../../catalog/filter.ts';
import type { Catalog } from '../../catalog/types.ts';
import { EpiclusterError, type Warning } from '../../errors.ts';
import { subtask, type Task } from '../../task.ts';
import { finishReading } from '../input/read.ts';
import { checkLimit } from '../limits.ts';
import type { FdsnQuery, FetchOptions } from '../types.ts';
import { emptyCatalog, mergeReplies } from './merge.ts';
import { checkQuery, firstPieces, halve, remainingFilter, urlOf, type Piece } from './pieces.ts';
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

function doubt(url: URL, problem: string): Warning {
  const { message, details } = requestFailed(url, problem);
  return { code: 'service-doubt', message, details };
}

function notFound(url: URL): Catalog {
  const warning = doubt(url, 'answered 404 with a web page. That counts as no events, but the address may be wrong.');
  return { ...emptyCatalog(), warnings: [warning] };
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
  checkQuery(query);
  const service = serviceAt(query.service);
  const replies: Catalog[] = [];
  let { format } = service;
  let events = 0;

  /** QuakeML is the one format that every service has, and the one that always has event types. */
  async function ask(piece: Piece, task: Task): Promise<Reply & { url: URL }> {
    const url = urlOf(service.url, format, query, piece);
    const mayChange = format !== 'xml';
    try {
      const reply = await request(url, options, (response) => readReply(url, response, options, task));
      const lacksTypes = query.types && reply.catalog?.length && !reply.catalog.type;
      if (!(mayChange && lacksTypes)) return { ...reply, url };
    } catch (error) {
      const refusesFormat =
        error instanceof EpiclusterError && error.details.status === 400 && /\bformat\b(?!=)/i.test(error.message);
      if (!(mayChange && refusesFormat)) throw error;
    }
    format = 'xml';
    return ask(piece, task);
  }

  async function gather(pieces: Piece[], task: Task): Promise<void> {
    for (const [index, piece] of pieces.entries()) {
      const part = subtask(task, index / pieces.length, (index + 0.999) / pieces.length);
      const { catalog, rows, url } = await ask(piece, subtask(part, 0, 0.5));
      const isIncomplete = !catalog || mayBeTrimmed(catalog, rows, piece);
      const halves = isIncomplete ? halve(piece) : undefined;
      const advice =
        piece.start === undefined
          ? 'Give a start, so that the query can be split'
          : 'Narrow the area or the magnitudes';
      if (halves) await gather(halves, part);
      else if (!catalog) throw requestFailed(url, `will not send so many events at once. ${advice}.`);
      else {
        if (isIncomplete)
          catalog.warnings.push(doubt(url, `sent exactly ${rows} events, which may be its cap. ${advice}.`));
        checkLimit('events', (events += catalog.length));
        replies.push(filterCatalog(catalog, remainingFilter(query)));
      }
      await part.checkpoint(1);
    }
  }

  await gather(firstPieces(query, service), task);
  const catalog = mergeReplies(replies);
  await task.checkpoint(1);
  return catalog;
}
