import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Bbox } from '../../src/catalog/types.ts';
import type { Camera } from '../state/saved-state.ts';
import type { Store } from '../state/types.ts';
import { frame, hasSize, readCamera, tiltForHeight } from './camera.ts';

/** Moves the map's camera, and holds a move back until there is a map with a size to make it on. */
export class Framing {
  readonly #store: Store;
  #map?: MapLibreMap;
  #wanted?: Camera | Bbox;
  #last?: Camera;

  constructor(store: Store) {
    this.#store = store;
  }

  get camera(): Camera | undefined {
    if (this.#wanted && !Array.isArray(this.#wanted)) return this.#wanted;
    return this.#map ? readCamera(this.#map) : this.#last;
  }

  moveTo(target: Camera | Bbox, animate = false): void {
    const map = this.#map;
    const isBox = Array.isArray(target);
    this.#wanted = target;
    if (!map || (isBox && !hasSize(map))) return;
    this.#wanted = undefined;
    if (isBox) frame(map, target, this.#store.get(), animate);
    else map.jumpTo(target);
  }

  /** Returns the function that lets go of the map. */
  attach(map: MapLibreMap): () => void {
    const catchUp = (): void => this.#wanted && this.moveTo(this.#wanted);
    let request = 0;
    // A map in a hidden panel gets its size later, and the widgets take a frame to lay themselves out in it.
    const requestCatchUp = (): void => {
      cancelAnimationFrame(request);
      if (this.#wanted) request = requestAnimationFrame(() => (request = requestAnimationFrame(catchUp)));
    };
    const stopTilting = tiltForHeight(map, this.#store);
    this.#map = map;
    map.on('resize', requestCatchUp);
    catchUp();
    return () => {
      map.off('resize', requestCatchUp);
      cancelAnimationFrame(request);
      stopTilting();
      this.#last = readCamera(map);
      this.#map = undefined;
    };
  }
}
