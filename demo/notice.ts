import { byId } from './dom.ts';

const BRIEF_MS = 3000;
let timer: number | undefined;

/** Says something over the map, until it is dismissed or replaced, or for a moment if it is `brief`. */
export function showNotice(text: string, { brief = false } = {}): void {
  clearTimeout(timer);
  byId('notice-text').textContent = text;
  byId('notice').classList.toggle('shown', text !== '');
  byId('notice-close').hidden = text === '';
  byId('notice-close').onclick = hideNotice;
  if (brief) timer = window.setTimeout(hideNotice, BRIEF_MS);
}

export const hideNotice = (): void => showNotice('');

export const showError = (error: unknown): void => showNotice(error instanceof Error ? error.message : String(error));
