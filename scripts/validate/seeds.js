/** Runs `measure` for seeds 1 to `runs`, one after another. */
export async function overSeeds(runs, measure) {
  const results = [];
  for (let seed = 1; seed <= runs; seed++) results.push(await measure(seed));
  return results;
}
