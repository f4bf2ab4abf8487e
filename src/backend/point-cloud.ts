import { squaredDistance, type Positions } from '../catalog/geometry.ts';

export type Metric = 'euclidean' | 'maximum';

/** Events as points in space and time, in event order. */
export interface PointCloud extends Positions {
  /** Whole milliseconds. They are scaled after subtraction, so that equal gaps tie exactly. */
  time: Float64Array;
  /** Length a millisecond. Zero leaves time out. */
  timeScale: number;
  metric: Metric;
}

/** The float64 squared distance of two points, which every backend's answers are held to. */
export function squaredSeparation(cloud: PointCloud, a: number, b: number): number {
  const dt = (cloud.time[a] - cloud.time[b]) * cloud.timeScale;
  if (cloud.metric === 'euclidean') return squaredDistance(cloud, a, b) + dt * dt;
  const dx = cloud.x[a] - cloud.x[b];
  const dy = cloud.y[a] - cloud.y[b];
  const dz = cloud.z[a] - cloud.z[b];
  return Math.max(dx * dx, dy * dy, dz * dz, dt * dt);
}
