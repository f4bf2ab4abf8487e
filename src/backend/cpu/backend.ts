import { linkStrength, type LinkModel } from '../link-model.ts';
import { PAIR_BATCH, type Backend, type LinkedPairs, type Pairs } from '../types.ts';
import { LinkSearch } from './link-search.ts';
import type { Answer, Question } from './questions.ts';
import { createRunner, type ThreadOptions } from './runner.ts';

const LINKS_A_QUESTION = 2048;
const NEIGHBOURS_A_QUESTION = 32_768;

function ranges(length: number, size: number): Question[] {
  const count = Math.ceil(length / size);
  return Array.from({ length: count }, (_, i) => ({ from: i * size, to: Math.min((i + 1) * size, length) }));
}

function strengthsOf(model: LinkModel, { earlier, later }: Pairs): Float64Array {
  const strength = new Float64Array(earlier.length);
  for (let i = 0; i < strength.length; i++) strength[i] = linkStrength(model, earlier[i], later[i]);
  return strength;
}

function withStrengths(model: LinkModel, earlier: number[], later: number[]): LinkedPairs {
  const pairs = { earlier: Uint32Array.from(earlier), later: Uint32Array.from(later) };
  return { ...pairs, strength: strengthsOf(model, pairs) };
}

/** Exact answers in float64, from search trees. */
export function createCpuBackend(options: ThreadOptions = {}): Backend {
  const runner = createRunner(options);
  return {
    name: 'cpu',

    async strongestLinks(model, task) {
      const strongest = new Int32Array(model.time.length);
      const strength = new Float64Array(model.time.length);
      const record = ({ events, indices }: Answer): void =>
        events.forEach((event, i) => {
          strongest[event] = indices[i];
          strength[event] = indices[i] < 0 ? -Infinity : linkStrength(model, indices[i], event);
        });
      await runner.run(model, ranges(strongest.length, LINKS_A_QUESTION), record, task);
      return { strongest, strength };
    },

    pairStrengths: (model, pairs) => Promise.resolve(strengthsOf(model, pairs)),

    async *linksAbove(model, threshold, task) {
      const search = new LinkSearch(model);
      const { length } = model.time;
      const earlier: number[] = [];
      const later: number[] = [];
      for (let event = 1; event < length; event++) {
        for (const linked of search.linkedTo(event, threshold)) {
          earlier.push(linked);
          later.push(event);
          if (later.length === PAIR_BATCH) yield withStrengths(model, earlier.splice(0), later.splice(0));
        }
        if (event % 64 === 0) await task.checkpoint(event / length);
      }
      if (later.length > 0) yield withStrengths(model, earlier, later);
    },

    async nearestNeighbours(cloud, { k, rows }, task) {
      const { length } = rows ?? cloud.time;
      const neighbours = new Int32Array(length * k);
      const rowOf = rows && new Map(Array.from(rows, (event, row) => [event, row]));
      const questions = ranges(length, Math.ceil(NEIGHBOURS_A_QUESTION / k)).map((range) => ({
        ...range,
        k,
        events: rows?.slice(range.from, range.to),
      }));
      const record = ({ events, indices }: Answer): void =>
        events.forEach((event, i) => {
          const at = (rowOf?.get(event) ?? event) * k;
          for (let slot = 0; slot < k; slot++) neighbours[at + slot] = indices[i * k + slot];
        });
      await runner.run(cloud, questions, record, task);
      return neighbours;
    },

    dispose: () => runner.dispose(),
  };
}
