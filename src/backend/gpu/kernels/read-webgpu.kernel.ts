import { constants, type Int, type Vec4 } from './environment.ts';

// gpu.js has no arrays of vectors on WebGPU. The index is spelled out each time because a variable would be a float.
export function read(record: Int, part: Int): Vec4 {
  return [
    constants.table[record * 12 + part * 4],
    constants.table[record * 12 + part * 4 + 1],
    constants.table[record * 12 + part * 4 + 2],
    constants.table[record * 12 + part * 4 + 3],
  ] as Vec4;
}
