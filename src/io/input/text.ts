import { EpiclusterError } from '../../errors.ts';
import { joinBytes, type Chunks } from './chunks.ts';

/** UTF-16 by its mark or, with none, by the zero that is half of each ASCII character. */
function wideEncoding(head: Uint8Array): string | undefined {
  const [first, second, third, fourth] = head;
  if ((first === 0xff && second === 0xfe && third === 0 && fourth === 0) || (first === 0 && third === 0xfe)) {
    throw new EpiclusterError('unsupported-format', 'The file is in UTF-32. Save it as UTF-8.');
  }
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}

/** For bytes that are not UTF-8: the encoding that an XML declaration names, else Windows-1252. */
function legacyDecoder(head: Uint8Array): TextDecoder {
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(String.fromCharCode(...head.subarray(0, 200)));
  try {
    return new TextDecoder(declared?.[1] ?? 'windows-1252');
  } catch {
    return new TextDecoder('windows-1252');
  }
}

/** Where to end a chunk so as not to split a UTF-8 character. */
function wholeLength(bytes: Uint8Array): number {
  for (let i = bytes.length - 1; i >= 0 && i >= bytes.length - 3 && bytes[i] >= 0x80; i--) {
    if (bytes[i] >= 0xc0) return i;
  }
  return bytes.length;
}

async function* decodeNarrow(chunks: Chunks<Uint8Array>, legacy: TextDecoder): Chunks<string> {
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const decode = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes);
    } catch {
      // Files that were joined or edited mix encodings, so each line gets its own.
      const middle = bytes.indexOf(10, bytes.length >> 1) + 1;
      const cut = middle > 0 && middle < bytes.length ? middle : bytes.indexOf(10) + 1;
      if (cut > 0 && cut < bytes.length) return decode(bytes.subarray(0, cut)) + decode(bytes.subarray(cut));
      // Without `stream`, Node reads Windows-1252 as Latin-1.
      return legacy.decode(bytes, { stream: true });
    }
  };
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = rest.length > 0 ? joinBytes([rest, chunk]) : chunk;
    const end = wholeLength(bytes);
    rest = bytes.slice(end);
    yield decode(bytes.subarray(0, end));
  }
  yield decode(rest);
}

async function* decodeWide(chunks: Chunks<Uint8Array>, decoder: TextDecoder): Chunks<string> {
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** Text without its byte-order mark. `head` is the start of the same bytes. */
export async function* decodeText(chunks: Chunks<Uint8Array>, head: Uint8Array): Chunks<string> {
  const wide = wideEncoding(head);
  let started = false;
  for await (const text of wide
    ? decodeWide(chunks, new TextDecoder(wide))
    : decodeNarrow(chunks, legacyDecoder(head))) {
    // The second form is a mark that was once read as Windows-1252 and saved again.
    yield started ? text : text.replace(/^(\ufeff|ï»¿)+/, '');
    started ||= text !== '';
  }
}

/** Turns every kind of line end into a line feed, and drops the end-of-file character of DOS. */
export async function* withLineFeeds(chunks: Chunks<string>): Chunks<string> {
  let held = '';
  for await (const chunk of chunks) {
    const text = held + chunk;
    // eslint-disable-next-line no-control-regex
    held = /(\r{1,2}|\x1a)$/.exec(text.slice(-2))?.[0] ?? '';
    yield toLineFeeds(text.slice(0, text.length - held.length));
  }
  if (held.startsWith('\r')) yield '\n';
}

export const toLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text);
