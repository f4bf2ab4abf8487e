import type { Actions, Store } from '../state/types.ts';
import type { Locale } from './locale.ts';

export type { Locale };

/** Which widgets to show. */
export interface Widgets {
  timeline: boolean;
  legend: boolean;
  tooltip: boolean;
  clusters: boolean;
  why: boolean;
  settings: boolean;
  export: boolean;
}

export interface UiOptions {
  /** The map's container. */
  container: HTMLElement;
  store: Store;
  actions: Actions;
  /** Each is shown unless it is false. */
  widgets?: Partial<Widgets>;
  /** Replaces any of the English strings. */
  locale?: Partial<Locale>;
}

/** Lays the widgets over a map, and returns the function that removes every trace of them. */
export function mountUi({ container }: UiOptions): () => void {
  const root = container.appendChild(document.createElement('div'));
  root.className = 'epicluster-ui';
  return () => root.remove();
}
