import { EpiclusterControl } from 'epicluster/maplibre';
import 'epicluster/style.css';
import { Map, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import 'maplibre-gl/dist/maplibre-gl.css';

// The map that a portal already has.
setWorkerUrl(workerUrl);
const map = new Map({ container: 'map', style: 'https://tiles.openfreemap.org/styles/positron' });

const control = new EpiclusterControl({ data: new URL('../quakes.csv', import.meta.url) });
map.addControl(control);
control.on('detect', ({ detection }) => (document.title = `${detection.clusters.length} clusters`));
