import type { Feature, FeatureCollection, Position } from 'geojson';
import type { Map as MapLibreMap } from 'maplibre-gl';

/** Degrees between lines, by the zoom from which they show. */
const STEPS = [
  { step: 30, minZoom: 0 },
  { step: 10, minZoom: 3 },
  { step: 5, minZoom: 4 },
  { step: 1, minZoom: 6 },
  { step: 0.25, minZoom: 8 },
];
const MAX_LATITUDE = 80;
/** What the zoom buttons, the panel and the timeline cover of the top and left edges. A phone has no panel there. */
const COVERED_PX = { left: 50, top: 110, right: 400, bottom: 250 };
const PHONE_PX = 720;
const LABEL_ZOOM = 3;

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

function line(degrees: number, ...coordinates: Position[]): Feature {
  const { minZoom } = STEPS.find(({ step }) => degrees % step === 0)!;
  return { type: 'Feature', properties: { minZoom }, geometry: { type: 'LineString', coordinates } };
}

/** Parallels and meridians. Inland, they are all that tells the place on a map with no towns. */
export function graticule(): FeatureCollection {
  const { step } = STEPS.at(-1)!;
  const features = [
    ...multiples(step, step - 180, 180).map((x) => line(x, [x, -85], [x, 85])),
    ...multiples(step, -MAX_LATITUDE, MAX_LATITUDE).map((y) => line(y, [-180, y], [180, y])),
  ];
  return { type: 'FeatureCollection', features };
}

function label(degrees: number, [negative, positive]: string, x: number, y: number): HTMLElement {
  const side = degrees % 180 === 0 ? '' : degrees < 0 ? negative : positive;
  const span = Object.assign(document.createElement('span'), { textContent: `${Math.abs(degrees)}°${side}` });
  span.style.translate = `${x}px ${y}px`;
  return span;
}

function edgeLabels(map: MapLibreMap): HTMLElement[] {
  const zoom = map.getZoom();
  if (zoom < LABEL_ZOOM || map.getPitch() !== 0 || map.getBearing() !== 0 || !map.getLayer('graticule')) return [];
  const { step } = STEPS.findLast(({ minZoom }) => zoom >= minZoom)!;
  const { clientWidth: width, clientHeight: height } = map.getContainer();
  const { left, top, right, bottom } = COVERED_PX;
  const { lng: west, lat: north } = map.unproject([left, top]);
  const { lng: east, lat: south } = map.unproject([width - (width < PHONE_PX ? left : right), height - bottom]);
  const meridians = multiples(step, west, east).map((x) =>
    label(x - 360 * Math.round(x / 360), 'WE', map.project([x, north]).x, 0),
  );
  const parallels = multiples(step, Math.max(south, -MAX_LATITUDE), Math.min(north, MAX_LATITUDE)).map((y) =>
    label(y, 'SN', 0, map.project([west, y]).y),
  );
  return [...meridians, ...parallels];
}

/** Names the graticule's lines along the top and left edges, clear of the events, while north is up. */
export function labelGraticule(map: MapLibreMap): void {
  const labels = Object.assign(document.createElement('div'), { className: 'degrees', ariaHidden: 'true' });
  map.getCanvas().after(labels);
  for (const type of ['move', 'styledata'] as const) map.on(type, () => labels.replaceChildren(...edgeLabels(map)));
}
