import { Deck } from '@deck.gl/core';
import { detect, fetchCatalog } from 'epicluster';
import { EventClusterLayer } from 'epicluster/deck';

const catalog = await fetchCatalog(new URL('../quakes.csv', import.meta.url));
const detection = await detect(catalog);
document.title = `${detection.clusters.length} clusters`;

new Deck({
  parent: document.getElementById('map'),
  initialViewState: { longitude: -117, latitude: 34, zoom: 6 },
  controller: true,
  layers: [new EventClusterLayer({ id: 'events', catalog, detection, pickable: true })],
  getTooltip: ({ index }) => (index < 0 ? null : `M ${catalog.magnitude[index]}`),
});
