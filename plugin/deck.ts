export type { ClusterColors, ColorBy, Theme } from './colors/types.ts';
export { EventClusterLayer } from './layers/event-cluster-layer/event-cluster-layer.ts';
export type { EventClusterLayerProps } from './layers/event-cluster-layer/props.ts';
