import type { Map as MapLibreMap } from 'maplibre-gl';
import { wrapLongitude } from '../../src/catalog/geometry.ts';
import type { Bbox } from '../../src/catalog/types.ts';
import type { Camera } from '../state/saved-state.ts';
import type { State, Store } from '../state/types.ts';

/** Room for the largest marks. */
const MARGIN_PX = 32;
/** The share of the map, each way, that is left for events however much the widgets cover. */
const LEAST_FREE_SHARE = 0.25;
/** A few events at one spot are shown with some kilometres around them. */
const MAX_ZOOM = 11;
/** Where Web Mercator ends. */
const MAX_LATITUDE = 85;
const TILTED_PITCH = 60;
const MOVE_MS = 700;

export const clampLatitude = (degrees: number): number => Math.max(-MAX_LATITUDE, Math.min(degrees, MAX_LATITUDE));

export function readCamera(map: MapLibreMap): Camera {
  const { lng, lat } = map.getCenter();
  return { center: [wrapLongitude(lng), lat], zoom: map.getZoom(), bearing: map.getBearing(), pitch: map.getPitch() };
}

/** What is in view, with west greater than east across 180°. */
export function visibleBounds(map: MapLibreMap): Bbox {
  const [[west, south], [east, north]] = map.getBounds().toArray();
  const [left, right] = east - west >= 360 ? [-180, 180] : [wrapLongitude(west), wrapLongitude(east)];
  return [left, Math.max(south, -90), right, Math.min(north, 90)];
}

/** MapLibre adds its own padding to ours, and refuses to fit when the two leave no room. */
function paddingFor(map: MapLibreMap, covered: State['padding']): State['padding'] {
  const { clientWidth, clientHeight } = map.getContainer();
  const own = map.getPadding();
  const share = (a: keyof typeof covered, b: keyof typeof covered, size: number): number[] => {
    const wanted = [a, b].map((side) => Math.max(covered[side] - (own[side] ?? 0), 0) + Math.min(MARGIN_PX, size / 20));
    const room = Math.max(size - (own[a] ?? 0) - (own[b] ?? 0), 0) * (1 - LEAST_FREE_SHARE);
    return wanted.map((length) => length * Math.min(room / (wanted[0] + wanted[1]), 1));
  };
  const [left, right] = share('left', 'right', clientWidth);
  const [top, bottom] = share('top', 'bottom', clientHeight);
  return { top, right, bottom, left };
}

export const hasSize = (map: MapLibreMap): boolean =>
  map.getContainer().clientWidth > 0 && map.getContainer().clientHeight > 0;

/** Brings a box into the part of the map that the widgets leave free. */
export function frame(map: MapLibreMap, [west, south, east, north]: Bbox, state: State, animate: boolean): void {
  const right = east < west ? east + 360 : east;
  // On the copy of the world that the camera is nearest.
  const shift = map.getRenderWorldCopies() ? 360 * Math.round((map.getCenter().lng - (west + right) / 2) / 360) : 0;
  map.fitBounds([west + shift, clampLatitude(south), right + shift, clampLatitude(north)], {
    padding: paddingFor(map, state.padding),
    maxZoom: Math.min(MAX_ZOOM, map.getMaxZoom()),
    bearing: map.getBearing(),
    pitch: state.height === 'flat' ? map.getPitch() : tiltedPitch(map),
    duration: animate && !state.reducedMotion ? MOVE_MS : 0,
    linear: true,
  });
}

const tiltedPitch = (map: MapLibreMap): number => map.getPitch() || Math.min(TILTED_PITCH, map.getMaxPitch());

/** Tilts the map while height means something, and puts it back afterwards. Returns the function that stops it. */
export function tiltForHeight(map: MapLibreMap, store: Store): () => void {
  let flatPitch = map.getPitch();
  let wasFlat = store.get().height === 'flat';
  if (!wasFlat) map.setPitch(tiltedPitch(map));
  return store.watch(['height'], ({ height, reducedMotion }) => {
    if (wasFlat === (height === 'flat')) return;
    if (wasFlat && !map.isMoving()) flatPitch = map.getPitch();
    wasFlat = !wasFlat;
    const pitch = wasFlat ? flatPitch : Math.max(flatPitch, Math.min(TILTED_PITCH, map.getMaxPitch()));
    map.easeTo({ pitch, duration: reducedMotion ? 0 : MOVE_MS });
  });
}
