// First, because elements already in the page make their maps as soon as they are defined.
import './element/map-worker.ts';

export { EpiclusterMapElement } from './element.ts';
