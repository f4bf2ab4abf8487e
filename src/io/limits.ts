import { EpiclusterError } from '../errors.ts';

export const LIMITS = {
  events: { value: 5_000_000, text: '5,000,000 events' },
  bytes: { value: 500_000_000, text: '500 MB after decompression' },
  nesting: { value: 100, text: '100 levels of nesting' },
  cell: { value: 1_000_000, text: '1 MB in one cell' },
  row: { value: 32_000_000, text: '32 MB in one row' },
  // Sparse rows under a wide header take far more memory than their text.
  cells: { value: 200_000_000, text: '200,000,000 cells' },
};

export function checkLimit(limit: keyof typeof LIMITS, amount: number, line?: number): void {
  const { value, text } = LIMITS[limit];
  if (amount <= value) return;
  const message = `${line ? `Line ${line}` : 'The file'} is over the limit of ${text}.`;
  throw new EpiclusterError('limit-exceeded', message, { limit, maximum: value, ...(line && { line }) });
}
