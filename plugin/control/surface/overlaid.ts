import { _GlobeView as GlobeView, MapView } from '@deck.gl/core';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import type { Map as MapLibreMap } from 'maplibre-gl';
import { projectionOf } from './projection.ts';
import type { Device, Surface, SurfaceOptions } from './types.ts';

/** The id by which the overlay knows the view that follows the map. */
const VIEW_ID = 'maplibre';

/** Left to choose its view, the overlay throws in the map's render on any projection but `mercator` and `globe`. */
function viewFor(projection: string): never {
  const View = /globe|vertical-perspective/.test(projection) ? GlobeView : MapView;
  return new View({ id: VIEW_ID }) as never;
}

/** Draws on a canvas of its own, just above the map's. */
export function openOverlaid(map: MapLibreMap, { deck, onError, onLost }: SurfaceOptions): Surface {
  let projection = projectionOf(map);
  let isRemoved = false;
  let onStarted: (device?: Device) => void;
  const started = new Promise<Device | undefined>((resolve) => (onStarted = resolve));
  const overlay = new MapLibreOverlay({
    ...deck,
    id: 'epicluster-events',
    views: viewFor(projection),
    onDeviceInitialized: (device) => onStarted(device),
    onError(error) {
      onStarted();
      if (!isRemoved) onError(error);
    },
  });

  function followProjection(): void {
    if (projection === projectionOf(map)) return;
    projection = projectionOf(map);
    overlay.setProps({ views: viewFor(projection) });
  }

  map.on('render', followProjection);
  // As a control it would sit in a corner, over the map's markers, popups and buttons.
  const element = overlay.onAdd(map);
  element.className = 'epicluster-surface';
  map.getCanvas().after(element);
  void started.then((device) => device?.lost).then((loss) => loss && !isRemoved && onLost());

  return {
    getCanvas: () => overlay.getCanvas() ?? undefined,
    draw: (layer) => overlay.setProps({ layers: [layer] }),
    remove() {
      isRemoved = true;
      map.off('render', followProjection);
      element.remove();
      overlay.setProps({ layers: [] });
      // deck.gl leaves its context and observers alive, and tells of them only if it is left to finish starting.
      void started.then((device) => {
        overlay.onRemove(map);
        device?.canvasContext?.destroy();
        if (!device?.isLost) device?.loseDevice();
      });
    },
  };
}
