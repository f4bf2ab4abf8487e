import { element } from '../dom.ts';

/** Hands a file to the browser. The click holds on to the data, so its address can go at once. */
export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element('a', '', { href, download: name }).click();
  URL.revokeObjectURL(href);
}
