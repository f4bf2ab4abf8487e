import 'maplibre-gl/dist/maplibre-gl.css';
import 'epicluster/style.css';
import './style.css';
import './open-dialog.css';
import type { Bbox } from 'epicluster';
import { EpiclusterControl } from 'epicluster/maplibre';
import { LngLat, Map as MapLibreMap, NavigationControl, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import mapWorkerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { Basemap } from './basemap/basemap.ts';
import { labelGraticule } from './basemap/graticule.ts';
import { offlineStyle } from './basemap/offline-style.ts';
import { byId } from './dom.ts';
import { acceptDrops } from './drop.ts';
import { Explorer } from './explorer.ts';
import { showNotice } from './notice.ts';
import { setUpOpenDialog } from './open-dialog.ts';
import { STRINGS } from './strings.ts';
import { followTheme, systemTheme } from './theme.ts';

const [MIN_ZOOM, MAX_ZOOM] = [-1, 18];
const MAX_LATITUDE = 85;

/** MapLibre's own limits keep the world as tall as the map, so a phone could never show all of it. */
function keepOnEarth({ lng, lat }: LngLat, zoom: number): { center: LngLat; zoom: number } {
  const center = new LngLat(lng, Math.max(-MAX_LATITUDE, Math.min(lat, MAX_LATITUDE)));
  return { center, zoom: Math.max(MIN_ZOOM, Math.min(zoom, MAX_ZOOM)) };
}

function createMap(): MapLibreMap {
  setWorkerUrl(mapWorkerUrl);
  try {
    return new MapLibreMap({
      container: 'map',
      style: offlineStyle(systemTheme()),
      center: [0, 20],
      minZoom: MIN_ZOOM,
      transformConstrain: keepOnEarth,
      maxZoom: MAX_ZOOM,
      maxPitch: 80,
      attributionControl: { compact: true },
    });
  } catch (error) {
    showNotice(STRINGS.noWebGl);
    throw error;
  }
}

function boundsOf(map: MapLibreMap): Bbox {
  const [[west, south], [east, north]] = map.getBounds().toArray();
  const wrap = (longitude: number): number => new LngLat(longitude, 0).wrap().lng;
  return east - west >= 360 ? [-180, south, 180, north] : [wrap(west), south, wrap(east), north];
}

const map = createMap();
const basemap = new Basemap(map, systemTheme(), new URLSearchParams(location.search).get('basemap') !== 'offline');
const control = new EpiclusterControl({ fitBounds: false });
map.addControl(new NavigationControl({ visualizePitch: true }), 'top-left');
map.addControl(new ScaleControl({ maxWidth: 80 }), 'bottom-left');
map.addControl(control);
labelGraticule(map);
followTheme(control, (theme) => basemap.setTheme(theme));

const explorer = new Explorer(control);
setUpOpenDialog(
  (source) => explorer.open(source),
  () => boundsOf(map),
);
acceptDrops(([file, ...others]) => {
  byId<HTMLDialogElement>('open-dialog').close();
  explorer.open({ kind: 'file', name: file.name, file });
  if (others.length > 0) showNotice(STRINGS.oneFileOnly(file.name));
});
byId('share').onclick = () => void explorer.copyLink();
addEventListener('hashchange', ({ newURL }) => explorer.openAddress(newURL));
explorer.openAddress(location.href);
