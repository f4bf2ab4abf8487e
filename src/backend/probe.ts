import { DAY_MS } from '../catalog/time.ts';
import { createRandom } from '../random.ts';
import { startTask } from '../task.ts';
import type { LinkModel } from './link-model.ts';
import type { PointCloud } from './point-cloud.ts';
import type { Backend } from './types.ts';

export type Question = 'links' | 'neighbours';

/** What a backend was measured to take for a question. */
export interface Cost {
  startMs: number;
  msPerEvent: number;
}

const PROBE_NEIGHBOURS = 12;
const PROBE_DECAY = {
  timePower: 1.2,
  timeOffset: 1,
  timeScale: 100 / DAY_MS,
  timeFloor: 1,
  spacePower: 1.5,
  spaceOffset: 1,
  spaceFloor: 1,
  spaceDecay: 0,
};

/** Something like a regional catalogue: half of the events follow a recent one closely, and the rest fall anywhere. */
function probeModel(events: number): LinkModel {
  const random = createRandom(1);
  const [x, y, z, time] = Array.from({ length: 4 }, () => new Float64Array(events));
  for (let i = 1; i < events; i++) {
    const parent = random() < 0.5 ? Math.max(i - Math.ceil(20 * random()), 0) : undefined;
    x[i] = parent === undefined ? 500 * random() : x[parent] + random();
    y[i] = parent === undefined ? 500 * random() : y[parent] + random();
    time[i] = time[i - 1] + Math.round(random() ** 3 * DAY_MS);
  }
  const magnitude = z.map(() => -Math.log10(random()));
  const gain = magnitude.map((m) => -0.1 * m);
  return { x, y, z, time, magnitude, gain, spaceScale: magnitude.map((m) => 10 ** (-0.8 * m)), decay: PROBE_DECAY };
}

/** Asks twice about made-up events. Only the first answer pays for compiling and warming up. */
export async function measureCost(
  backend: Backend,
  question: Question,
  events: number,
  signal?: AbortSignal,
): Promise<Cost> {
  const model = probeModel(events);
  const cloud: PointCloud = {
    x: model.x,
    y: model.y,
    z: model.z,
    time: model.time,
    timeScale: 0.05 / DAY_MS,
    metric: 'euclidean',
  };
  const timeAnswer = async (): Promise<number> => {
    const task = startTask(question, { signal });
    const start = performance.now();
    if (question === 'links') await backend.strongestLinks(model, task);
    else await backend.nearestNeighbours(cloud, { k: PROBE_NEIGHBOURS }, task);
    return performance.now() - start;
  };
  const coldMs = await timeAnswer();
  const warmMs = await timeAnswer();
  return { startMs: Math.max(coldMs - warmMs, 0), msPerEvent: warmMs / events };
}
