import { EARTH_RADIUS_KM, type Positions } from '../../catalog/geometry.ts';

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Places on the Earth as kilometres east and north, on the azimuthal equidistant plane about their mean direction. */
export function projectToPlane({ x, y, z }: Positions): Positions {
  const longitude = Math.atan2(mean(y), mean(x));
  const latitude = Math.atan2(mean(z), Math.hypot(mean(x), mean(y)));
  const [sinLon, cosLon] = [Math.sin(longitude), Math.cos(longitude)];
  const [sinLat, cosLat] = [Math.sin(latitude), Math.cos(latitude)];

  const plane = { x: new Float64Array(x.length), y: new Float64Array(x.length), z: new Float64Array(x.length) };
  for (let i = 0; i < x.length; i++) {
    const outward = x[i] * cosLon + y[i] * sinLon;
    const east = y[i] * cosLon - x[i] * sinLon;
    const north = z[i] * cosLat - outward * sinLat;
    const up = z[i] * sinLat + outward * cosLat;
    const aside = Math.sqrt(east * east + north * north);
    const arcKm = EARTH_RADIUS_KM * Math.atan2(aside, up);
    // The centre and its antipode have no bearing.
    plane.x[i] = aside > 0 ? (arcKm * east) / aside : arcKm;
    plane.y[i] = aside > 0 ? (arcKm * north) / aside : 0;
  }
  return plane;
}
