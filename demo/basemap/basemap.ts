import type { Theme } from 'epicluster/deck';
import type { Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import fineAtlas from 'world-atlas/countries-10m.json?url';
import coarseAtlas from 'world-atlas/countries-50m.json?url';
import { offlineStyle } from './offline-style.ts';

const ONLINE_STYLES = {
  light: 'https://tiles.openfreemap.org/styles/positron',
  dark: 'https://tiles.openfreemap.org/styles/dark',
};
/** From here on the coarse atlas shows its corners. */
const FINE_ZOOM = 4.5;

/** The address of an atlas as GeoJSON. Its millions of numbers pass from worker to worker, never through the page. */
function convertAtlas(url: string): Promise<string | undefined> {
  const worker = new Worker(new URL('./atlas.worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage(new URL(url, location.href).href);
  return new Promise<string | undefined>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Blob | null>) => resolve(data ? URL.createObjectURL(data) : undefined);
    worker.onerror = () => resolve(undefined);
  }).finally(() => worker.terminate());
}

async function fetchStyle(theme: Theme): Promise<StyleSpecification | undefined> {
  try {
    const style = (await (await fetch(ONLINE_STYLES[theme])).json()) as StyleSpecification;
    return Array.isArray(style.layers) ? style : undefined;
  } catch {
    // The offline map is already on show, and stays.
    return undefined;
  }
}

/** Keeps a map's style in step with the theme: offline at once, finer when zoomed in, and online if it can be had. */
export class Basemap {
  readonly #map: MapLibreMap;
  readonly #mayGoOnline: boolean;
  readonly #online: Partial<Record<Theme, StyleSpecification>> = {};
  readonly #atlases = new Map<string, string | undefined>();
  #theme: Theme;
  #pending = 0;

  /** The map must start with `offlineStyle(theme)`. */
  constructor(map: MapLibreMap, theme: Theme, mayGoOnline: boolean) {
    this.#map = map;
    this.#theme = theme;
    this.#mayGoOnline = mayGoOnline;
    map.once('style.load', () => {
      map.on('moveend', () => void this.#loadAtlas());
      addEventListener('online', () => void this.#goOnline());
      void this.#loadAtlas();
      void this.#goOnline();
    });
    map.on('idle', () => this.#markReady());
    for (const type of ['movestart', 'dataloading'] as const) map.on(type, () => this.#markReady(false));
  }

  setTheme(theme: Theme): void {
    if (theme === this.#theme) return;
    this.#theme = theme;
    this.#apply();
    void this.#goOnline();
  }

  #apply(): void {
    const atlas = this.#atlases.get(fineAtlas) ?? this.#atlases.get(coarseAtlas);
    this.#map.setStyle(this.#online[this.#theme] ?? offlineStyle(this.#theme, atlas));
  }

  /** Tells scripts that take a picture of the page when the map is complete. */
  #markReady(isIdle = true): void {
    this.#map.getContainer().toggleAttribute('data-basemap-ready', isIdle && this.#pending === 0);
  }

  async #loadAtlas(): Promise<void> {
    const url = this.#map.getZoom() < FINE_ZOOM ? coarseAtlas : fineAtlas;
    if (this.#online[this.#theme] || this.#atlases.has(url) || this.#atlases.get(fineAtlas)) return;
    this.#atlases.set(url, undefined);
    this.#pending++;
    this.#markReady();
    this.#atlases.set(url, await convertAtlas(url));
    this.#pending--;
    this.#apply();
    this.#map.triggerRepaint();
  }

  async #goOnline(): Promise<void> {
    const theme = this.#theme;
    if (!this.#mayGoOnline || !navigator.onLine || this.#online[theme]) return;
    this.#online[theme] = await fetchStyle(theme);
    if (this.#online[theme]) this.#apply();
  }
}
