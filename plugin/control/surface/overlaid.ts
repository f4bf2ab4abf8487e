import { MapLibreOverlay } from '@deck.gl/maplibre';
import type { Map as MapLibreMap } from 'maplibre-gl';
import { followProjection } from './projection.ts';
import type { Device, Surface, SurfaceOptions } from './types.ts';

/** Draws on a canvas of its own, just above the map's. */
export function openOverlaid(map: MapLibreMap, { deck, onError, onLost }: SurfaceOptions): Surface {
  let isRemoved = false;
  let onStarted: (device?: Device) => void;
  const started = new Promise<Device | undefined>((resolve) => (onStarted = resolve));
  const replace = (): void => void (isRemoved || onLost());
  const overlay = new MapLibreOverlay({
    ...deck,
    onDeviceInitialized: (device) => onStarted(device),
    onError(error) {
      onStarted();
      if (!isRemoved) onError(error);
    },
  });

  const subscriptions = [
    followProjection(map, overlay),
    // While the GPU itself is gone no context can be had, and the map's coming back tells when one can.
    map.on('webglcontextrestored', () => void started.then((device) => device ?? replace())),
  ];
  // As a control it would sit in a corner, over the map's markers, popups and buttons.
  const element = overlay.onAdd(map);
  element.className = 'epicluster-surface';
  // The page's own overlay has the same id.
  element.querySelector('canvas')?.removeAttribute('id');
  map.getCanvas().after(element);
  void started.then((device) => device?.lost.then(replace));

  return {
    getCanvas: () => overlay.getCanvas() ?? undefined,
    draw: (layer) => overlay.setProps({ layers: [layer] }),
    remove() {
      isRemoved = true;
      for (const subscription of subscriptions) subscription.unsubscribe();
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
