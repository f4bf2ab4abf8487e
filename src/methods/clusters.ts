import { boundingBox } from '../catalog/geometry.ts';
import type { Catalog } from '../catalog/types.ts';
import { filledMagnitudes } from './magnitudes.ts';
import { ROLES, type Cluster, type Labels } from './types.ts';

const [FORESHOCK, MAINSHOCK, AFTERSHOCK] = (['foreshock', 'mainshock', 'aftershock'] as const).map((role) =>
  ROLES.indexOf(role),
);

/** The groups of two or more events, in the order of their first events, each in event order. */
function membersByCluster(group: Int32Array): Int32Array[] {
  const size = new Int32Array(group.length);
  for (let i = 0; i < group.length; i++) size[group[i]]++;
  const sorted = new Int32Array(group.length);
  const next = new Int32Array(group.length).fill(-1);
  const members: Int32Array[] = [];
  for (let i = 0, used = 0; i < group.length; i++) {
    const id = group[i];
    if (size[id] < 2) continue;
    if (next[id] < 0) {
      next[id] = used;
      members.push(sorted.subarray(used, (used += size[id])));
    }
    sorted[next[id]++] = i;
  }
  return members;
}

/** Agencies repeat placeholder ids, so a key that is taken gives way to the time and place, and then to a count. */
function uniqueKey({ id, time, x, y }: Catalog, mainshock: number, taken: Set<string>): string {
  let key = id?.[mainshock];
  for (let attempt = 1; !key || taken.has(key); attempt++) {
    const place = `${new Date(time[mainshock]).toISOString()}@${x[mainshock]},${y[mainshock]}`;
    key = attempt === 1 ? place : `${place}~${attempt}`;
  }
  taken.add(key);
  return key;
}

/** Clusters and roles, given for each event the index of one event that stands for its group. */
export function labelClusters(catalog: Catalog, group: Int32Array): Pick<Labels, 'cluster' | 'role' | 'clusters'> {
  const magnitude = filledMagnitudes(catalog) ?? new Float64Array(catalog.length);
  const cluster = new Int32Array(catalog.length).fill(-1);
  const role = new Uint8Array(catalog.length);
  const keys = new Set<string>();

  const clusters = membersByCluster(group).map((members, index): Cluster => {
    const mainshock = members.reduce((largest, event) => (magnitude[event] > magnitude[largest] ? event : largest));
    for (const event of members) {
      cluster[event] = index;
      role[event] = event < mainshock ? FORESHOCK : event > mainshock ? AFTERSHOCK : MAINSHOCK;
    }
    const measured = members.some((event) => !Number.isNaN(catalog.magnitude?.[event] ?? NaN));
    return {
      key: uniqueKey(catalog, mainshock, keys),
      size: members.length,
      first: members[0],
      mainshock,
      start: catalog.time[members[0]],
      end: catalog.time[members[members.length - 1]],
      maxMagnitude: measured ? magnitude[mainshock] : NaN,
      bbox: boundingBox(catalog, members),
    };
  });
  return { cluster, role, clusters };
}
