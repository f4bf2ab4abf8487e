import { EpiclusterError } from '../../errors.ts';
import { quoted } from '../wording.ts';

/** Files that people drop by mistake: how each starts, and what to do instead. */
const OTHER_FILES = [
  ['PK\x03\x04', 'a zip archive or a spreadsheet workbook. Unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook. Save the sheet as CSV'],
  ['PAR1', 'a Parquet file. Convert it to CSV or uncompressed Arrow'],
  ['%PDF', 'a PDF document. Look for the same data as CSV, GeoJSON or QuakeML'],
  ['SQLite format', 'a GeoPackage or SQLite database. Export the events as CSV or GeoJSON'],
  ['\0\0\x27\x0a', 'a shapefile. Export the events as CSV or GeoJSON'],
  ['BZh9', 'compressed with bzip2. Unpack it first'],
  ['\xfd7zXZ', 'compressed with xz. Unpack it first'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard. Unpack it first'],
];

const startsWith = (head: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...head.subarray(0, signature.length)) === signature;

/** Arrow's file format, or its stream format. */
export const isArrow = (head: Uint8Array): boolean =>
  startsWith(head, 'ARROW1') || startsWith(head, '\xff\xff\xff\xff');

export function checkIsText(head: Uint8Array): void {
  const other = OTHER_FILES.find(([signature]) => startsWith(head, signature));
  if (other) throw new EpiclusterError('unsupported-format', `This is ${other[1]}.`);
}

export function textFormatOf(head: string): 'json' | 'xml' | 'delimited' {
  const start = head.trimStart().slice(0, 1000);
  if (
    /^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)?<(!doctype html|html|head|body|h1|pre|div|p|title|meta|table)\b/i.test(start)
  ) {
    const title = /<title>([^<]+)/i.exec(start)?.[1].trim();
    const message = `This is an HTML page${title ? ` (${quoted(title)})` : ''}, not a catalogue.`;
    throw new EpiclusterError('unsupported-format', message, { format: 'html' });
  }
  // A long run of zeros is padding, as a failed download leaves, and says nothing of the format.
  // eslint-disable-next-line no-control-regex
  if ((start.replace(/\0{200,}/g, '').match(/[\0-\x08]/g)?.length ?? 0) > start.length / 100 + 2) {
    const message = 'This is a binary file, not delimited text, GeoJSON, QuakeML, ZMAP or Arrow.';
    throw new EpiclusterError('unsupported-format', message);
  }
  if (/^<[?!a-z]/i.test(start)) return 'xml';
  // eslint-disable-next-line no-control-regex
  return /^(\x1e?\{|\[\s*[[{\]]|\[\s*$)/.test(start) ? 'json' : 'delimited';
}
