import { read, type Vec4 } from './environment.ts';
import { gather } from './gather.kernel.ts';
import { rank } from './rank.kernel.ts';
import { eventOf, scoreOf } from './score.kernel.ts';

/** One kernel answers every `Question`, because gpu.js gives each kernel its own copy of the table. */
export function main(this: { thread: { x: number } }, inputs: Float32Array, question: number): Vec4 {
  const a = inputs[this.thread.x * 4];
  const b = inputs[this.thread.x * 4 + 1];
  const c = inputs[this.thread.x * 4 + 2];
  const d = inputs[this.thread.x * 4 + 3];
  if (question === 0) return rank(a, b, c, d);
  if (question === 1) return gather(a, b, c, d);
  return [pairScore(a, b), pairScore(c, d), 0, 0];
}

function pairScore(row: number, other: number): number {
  return scoreOf(eventOf(row), read(row, 0), read(row, 1), other);
}
