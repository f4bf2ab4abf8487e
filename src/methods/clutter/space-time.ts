import { polygonArea, polygonHull } from 'd3-polygon';
import type { Metric, PointCloud } from '../../backend/point-cloud.ts';
import { positionsOf, squaredDistance, type Positions } from '../../catalog/geometry.ts';
import { DAY_MS } from '../../catalog/time.ts';
import type { Catalog } from '../../catalog/types.ts';
import type { Warning } from '../../errors.ts';
import { diameterOf } from './diameter.ts';
import { projectToPlane } from './plane.ts';

export type RhoRule = number | 'auto' | 'area';

/** The space in which distances are measured. */
export interface SpaceTime {
  cloud: PointCloud;
  /** Length a day. */
  rho: number;
  dimension: 1 | 2 | 3;
  /** The paper's α: a ball of radius D holds α · D^dimension of `unit`. */
  ballVolume: number;
  unit: string;
}

/** A hull thinner than this share of its length is a line, up to rounding. */
const FLAT = 1e-9;

const onPlane = (catalog: Catalog, positions: Positions): Positions =>
  catalog.space === 'planar' ? positions : projectToPlane(positions);

function hullArea({ x, y }: Positions): number {
  const hull = polygonHull(Array.from(x, (_, i) => [x[i] - x[0], y[i] - y[0]]));
  return hull ? Math.abs(polygonArea(hull)) : 0;
}

/** The length that the catalogue's whole span of time counts as. */
function widthOf(catalog: Catalog, positions: Positions, rule: 'auto' | 'area', warnings: Warning[]): number {
  const diameter = diameterOf(positions, catalog.space === 'geographic');
  if (rule === 'auto') return diameter;
  const area = hullArea(onPlane(catalog, positions));
  if (area > FLAT * diameter ** 2) return 2 * Math.sqrt(area / Math.PI);
  const message = 'The events lie on one line and enclose no area, so rho comes from their largest distance.';
  warnings.push({ code: 'flat-hull', message });
  return diameter;
}

export function spaceTimeOf(catalog: Catalog, rule: RhoRule, metric: Metric, warnings: Warning[]): SpaceTime {
  const { time, length } = catalog;
  const positions = positionsOf(catalog);
  const spanDays = length > 0 ? (time[length - 1] - time[0]) / DAY_MS : 0;
  const onePlace = time.every((_, i) => squaredDistance(positions, 0, i) === 0);

  let rho = 0;
  if (spanDays > 0 && typeof rule === 'number') rho = rule;
  else if (spanDays > 0 && typeof rule !== 'number') {
    rho = onePlace ? 1 : widthOf(catalog, positions, rule, warnings) / spanDays;
  }

  const euclidean = metric === 'euclidean';
  const cloud = { ...(euclidean ? positions : onPlane(catalog, positions)), time, timeScale: rho / DAY_MS, metric };
  const area = catalog.space === 'planar' ? 'unit²' : 'km²';
  if (rho === 0) return { cloud, rho, dimension: 2, ballVolume: euclidean ? Math.PI : 4, unit: area };
  if (onePlace) return { cloud, rho, dimension: 1, ballVolume: 2 / rho, unit: 'day' };
  // Eqs. 6 and 7.
  return { cloud, rho, dimension: 3, ballVolume: (euclidean ? (4 * Math.PI) / 3 : 8) / rho, unit: `${area} day` };
}
