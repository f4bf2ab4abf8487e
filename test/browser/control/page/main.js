import { ScatterplotLayer } from '@deck.gl/layers';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import { Map, Marker, setWorkerUrl } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import './page.css';

setWorkerUrl(workerUrl);

const plainStyle = (color = '#fff') => ({
  version: 8,
  sources: {},
  layers: [{ id: 'ground', type: 'background', paint: { 'background-color': color } }],
});

async function createMap(options) {
  const map = new Map({ container: 'map', style: plainStyle(), attributionControl: false, ...options });
  await map.once('load');
  return map;
}

/** A portal with its own map libraries, which loads Epicluster only when asked, so that tests can see what that adds. */
window.portal = {
  MapLibreOverlay,
  Marker,
  ScatterplotLayer,
  createMap,
  plainStyle,
  loadPlugin: () => import('epicluster/maplibre'),
  loadStyles: () => import('epicluster/style.css'),
  loadElement: () => import('epicluster/element'),
  loadEngine: () => import('epicluster'),
  /** How a promise ended, in a form that can leave the page. */
  outcome: (promise) =>
    promise.then(
      () => 'resolved',
      ({ name, code, message, details }) => (name === 'AbortError' ? name : { name, code, message, details }),
    ),
};
