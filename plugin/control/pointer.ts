import type { PickingInfo } from '@deck.gl/core';
import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Store } from '../state/types.ts';
import type { SurfaceOptions } from './surface/types.ts';

const PICKING_RADIUS_PX = { fine: 4, coarse: 14 };

/** A tap has no hover before it, so a click both shows an event and selects its cluster. */
export function picking(store: Store, onSelect: (key: string | null) => void): SurfaceOptions['deck'] {
  function onHover({ index, x, y }: PickingInfo): void {
    const isEvent = index >= 0 && index < (store.get().result?.catalog.length ?? 0);
    store.set({ hover: isEvent ? { event: index, x, y } : null });
  }
  return {
    pickingRadius: PICKING_RADIUS_PX[matchMedia('(pointer: coarse)').matches ? 'coarse' : 'fine'],
    onHover,
    onClick(info) {
      const { result, selectedCluster } = store.get();
      const key = result?.detection.clusters[result.detection.cluster[info.index]]?.key ?? null;
      onHover(info);
      if (key !== selectedCluster) onSelect(key);
    },
  };
}

/** Shows a hand over an event, and gives the map its own cursor back afterwards. */
function showHand({ style }: HTMLElement, store: Store): () => void {
  let own: string | undefined;
  return store.watch(['hover'], ({ hover }) => {
    if (Boolean(hover) === (own !== undefined)) return;
    [own, style.cursor] = hover ? [style.cursor, 'pointer'] : [undefined, own!];
  });
}

/** Ends a hover when its event leaves the pointer, in time or with the map. Returns the function that stops it. */
export function keepHover(map: MapLibreMap, store: Store): () => void {
  const clear = (): void => store.set({ hover: null });
  map.on('movestart', clear);
  const stops = [
    showHand(map.getCanvas(), store),
    () => map.off('movestart', clear),
    store.watch(['timeRange'], ({ hover, result, timeRange: [start, end] }) => {
      const time = hover && result?.catalog.time[hover.event];
      if (typeof time === 'number' && (time < start || time > end)) clear();
    }),
  ];
  return () => {
    clear();
    for (const stop of stops) stop();
  };
}
