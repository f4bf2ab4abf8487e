import { median } from 'd3-array';

/** The median of several runs' milliseconds, as `{ name, ms }`. */
export async function timed(name, work, runs = 3) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return { name, ms: median(times) };
}
