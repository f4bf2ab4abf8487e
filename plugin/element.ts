import { EpiclusterMapElement, type ElementEvents } from './element/element.ts';

declare global {
  interface HTMLElementTagNameMap {
    'epicluster-map': EpiclusterMapElement;
  }
  // The events bubble, so any element may hear them.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalEventHandlersEventMap extends ElementEvents {}
}

if (globalThis.customElements && !customElements.get('epicluster-map')) {
  customElements.define('epicluster-map', EpiclusterMapElement);
}

export { EpiclusterMapElement };
