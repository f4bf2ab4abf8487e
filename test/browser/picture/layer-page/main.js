import 'maplibre-gl/dist/maplibre-gl.css';
import { Deck, MapView } from '@deck.gl/core';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import * as epicluster from 'epicluster';
import { EventClusterLayer } from 'epicluster/deck';
import { simulateEtas } from 'epicluster/validate';
import { Map, setWorkerUrl } from 'maplibre-gl';
import mapWorkerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { traffic } from './traffic.js';

setWorkerUrl(mapWorkerUrl);

const errors = [];
let host;
let props;

function deckHost(parent, { center: [longitude, latitude], repeat, ...camera }, deckProps) {
  const viewState = { longitude, latitude, ...camera };
  const deck = new Deck({ parent, viewState, views: new MapView({ repeat }), ...deckProps });
  return { deck, project: (place) => deck.getViewports()[0].project(place), remove: () => deck.finalize() };
}

async function mapHost(container, { interleaved, projection = 'mercator', ...camera }, deckProps) {
  const layers = [{ id: 'paper', type: 'background', paint: { 'background-color': '#fff' } }];
  const style = { version: 8, sources: {}, layers, projection: { type: projection } };
  const map = new Map({ container, style, attributionControl: false, ...camera });
  await map.once('load');
  const deck = new MapLibreOverlay({ interleaved, ...deckProps });
  map.addControl(deck);
  return { deck, project: (place) => Object.values(map.project(place)), remove: () => map.remove() };
}

/** Replaces the host with plain deck.gl, or with `map: true` a MapLibre map. */
async function mount({ map, ...view }) {
  host?.remove();
  const container = document.createElement('div');
  container.style.cssText = 'position: absolute; inset: 0';
  document.body.replaceChildren(container);
  const { promise: loaded, resolve: onLoad } = Promise.withResolvers();
  host = await (map ? mapHost : deckHost)(container, view, { onLoad, onError: (error) => errors.push(error) });
  props = { id: 'events', pickable: true };
  await loaded;
}

/** Changes some props, waits for the frame, and gives its traffic and errors. */
async function show(changes) {
  Object.assign(traffic, { bytes: 0, points: 0 });
  props = { ...props, ...changes };
  await new Promise((onAfterRender) => host.deck.setProps({ layers: [new EventClusterLayer(props)], onAfterRender }));
  return { ...traffic, errors: errors.splice(0).map(({ message, cause }) => ({ message, code: cause?.code })) };
}

const project = (place) => host.project(place);
const pick = ([x, y]) => host.deck.pickObject({ x, y })?.index ?? -1;

Object.assign(window, { ...epicluster, simulateEtas, mount, show, project, pick });
