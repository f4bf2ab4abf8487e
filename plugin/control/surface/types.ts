import type { DeckProps, Layer } from '@deck.gl/core';

export type Device = Parameters<NonNullable<DeckProps['onDeviceInitialized']>>[0];

export interface SurfaceOptions {
  deck: Pick<DeckProps, 'onHover' | 'onClick' | 'pickingRadius'>;
  onError: (error: Error) => void;
  /** The surface can draw no more, and should be removed and replaced. */
  onLost: () => void;
}

/** One life of a deck.gl overlay on a map. */
export interface Surface {
  /** Its own canvas, unless it draws on the map's. */
  getCanvas(): HTMLCanvasElement | undefined;
  draw(layer: Layer | undefined): void;
  remove(): void;
}
