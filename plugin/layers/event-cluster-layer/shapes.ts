import type { Catalog } from '../../../src/catalog/types.ts';
import type { Cluster, Detection } from '../../../src/methods/types.ts';
import type { Rgb } from '../../colors/types.ts';
import { nearestTo, unwrap, type Region } from './region.ts';
import { eventAttributes, writePlace, type Attributes } from './vertices.ts';

/** Hidden unless the window ends after the event `since`, starts by the event `until`, and `rank` has a ring. */
interface Look {
  color: Rgb;
  alpha: number;
  since: number;
  until: number;
  rank: number;
}

export interface RankedCluster extends Cluster {
  rank: number;
  color: Rgb;
}

/** The vertices of lines or of triangles. `extra` holds `since`, `until`, whether the vertex is raised, and `rank`. */
export class Shapes {
  private readonly events: number[] = [];
  private readonly places: number[] = [];
  private readonly colors: number[] = [];
  private readonly extra: number[] = [];

  get length(): number {
    return this.events.length;
  }

  /** A vertex at the height of `event` if it is `raised`, else on the ground. */
  add(event: number, longitude: number, latitude: number, raised: boolean, look: Look): void {
    this.events.push(event);
    this.places.push(longitude, latitude);
    this.colors.push(...look.color, 255 * look.alpha);
    this.extra.push(look.since, look.until, Number(raised), look.rank);
  }

  attributes(catalog: Catalog, region: Region): Attributes {
    const { place, facts } = eventAttributes(catalog, region, this.events);
    for (let i = 0; i < this.length; i++) writePlace(place, i, this.places[2 * i], this.places[2 * i + 1]);
    return { place, facts, color: new Uint8Array(this.colors), extra: new Float32Array(this.extra) };
  }
}

/** Lines from parents to their children, each the short way round, stronger at the child. */
export function addLinks(
  lines: Shapes,
  { x, y }: Catalog,
  { parent }: Detection,
  region: Region,
  members: Uint32Array,
  color: Rgb,
): void {
  // Thousands of lines meet at a mainshock, so the more there are the fainter each is.
  const alpha = Math.min(0.7, Math.max(0.14, 6 / Math.sqrt(members.length)));
  for (const child of members) {
    const from = parent[child];
    if (from < 0) continue;
    const look = { color, alpha, since: Math.max(child, from), until: Math.min(child, from), rank: 0 };
    const longitude = unwrap(x[child], region);
    lines.add(from, nearestTo(longitude, x[from]), y[from], true, { ...look, alpha: alpha / 2 });
    lines.add(child, longitude, y[child], true, look);
  }
}

/** A line from a raised or sunken mainshock to its epicentre, which ties the third dimension to the map. */
export function addStem(lines: Shapes, { x, y }: Catalog, region: Region, cluster: RankedCluster): void {
  const { mainshock, color, rank } = cluster;
  const look = { color, alpha: 0.8, since: mainshock, until: mainshock, rank };
  for (const raised of [false, true]) lines.add(mainshock, unwrap(x[mainshock], region), y[mainshock], raised, look);
}
