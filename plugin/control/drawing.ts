import type { Map as MapLibreMap } from 'maplibre-gl';
import { EventClusterLayer } from '../layers/event-cluster-layer/event-cluster-layer.ts';
import type { State, Store } from '../state/types.ts';
import type { ControlOptions } from './options.ts';
import { keepHover, picking } from './pointer.ts';
import { openInterleaved } from './surface/interleaved.ts';
import { openOverlaid } from './surface/overlaid.ts';
import type { Surface, SurfaceOptions } from './surface/types.ts';

export interface DrawingOptions extends Pick<ControlOptions, 'interleaved'> {
  onSelect: (key: string | null) => void;
  onError: (error: Error) => void;
}

export interface Drawing {
  getCanvas(): HTMLCanvasElement | undefined;
  remove(): void;
}

const DRAWN = [
  'result',
  'timeRange',
  'colorBy',
  'selectedCluster',
  'theme',
  'outlines',
  'height',
  'playing',
  'reducedMotion',
] as const;

/** A context that is lost again and again is replaced no more often than this. */
const REOPEN_MS = 1000;

function layerOf(state: State): EventClusterLayer | undefined {
  if (!state.result) return undefined;
  const { catalog, detection, clusterColors } = state.result;
  const { timeRange, colorBy, selectedCluster, theme, outlines, height } = state;
  const flash = state.playing && !state.reducedMotion;
  const look = { timeRange, colorBy, selectedCluster, theme, outlines, height, flash };
  return new EventClusterLayer({ id: 'epicluster', catalog, detection, clusterColors, pickable: true, ...look });
}

function openSurface(map: MapLibreMap, options: SurfaceOptions, interleaved: DrawingOptions['interleaved']): Surface {
  try {
    if (interleaved) return openInterleaved(map, options, interleaved === true ? undefined : interleaved.beforeId);
  } catch (error) {
    console.warn(`Epicluster draws above the map, since it cannot be interleaved: ${(error as Error).message}`);
  }
  return openOverlaid(map, options);
}

/** Keeps the state drawn on a map, through lost contexts, and reports what the pointer is on. */
export function drawOn(map: MapLibreMap, store: Store, { interleaved, onSelect, onError }: DrawingOptions): Drawing {
  let surface: Surface | undefined;
  let openedAt = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const draw = (): void => surface?.draw(layerOf(store.get()));

  function open(): void {
    openedAt = performance.now();
    surface = openSurface(map, { deck: picking(store, onSelect), onError, onLost }, interleaved);
    draw();
  }

  function onLost(): void {
    surface?.remove();
    surface = undefined;
    timer = setTimeout(open, openedAt + REOPEN_MS - performance.now());
  }

  open();
  const stops = [store.watch(DRAWN, draw), keepHover(map, store)];
  return {
    getCanvas: () => surface?.getCanvas(),
    remove() {
      for (const stop of stops) stop();
      clearTimeout(timer);
      surface?.remove();
    },
  };
}
