import { constants, type Int, type Vec4 } from './environment.ts';

export function read(record: Int, part: Int): Vec4 {
  return constants.table[record * 3 + part] as Vec4;
}
