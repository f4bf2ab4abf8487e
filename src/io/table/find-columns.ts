import type { Space } from '../../catalog/types.ts';
import type { Field } from '../types.ts';
import { mostly } from './cells.ts';
import {
  candidateOf,
  checkNoTie,
  givenColumn,
  missingColumn,
  ranked,
  reportChoice,
  type Candidate,
  type Reading,
} from './choose.ts';
import { findTime, type TimeColumns } from './find-time.ts';
import { rankOf, type Role } from './headings.ts';
import { isScale } from './numbers.ts';

export interface FoundColumns {
  space: Space;
  time: TimeColumns;
  x: Candidate;
  y: Candidate;
  /** The column to use, then those on other scales that fill its gaps. */
  magnitudes: Candidate[];
  depth?: Candidate;
  id?: Candidate;
  type?: Candidate;
}

const hasDigit = (text: string): boolean => /\d/.test(text);

/** Whether the values go with the name: "M" and "Type" often hold a magnitude's scale. */
function fits(candidate: Candidate, role: Role): boolean {
  const sample = candidate.sample();
  if (role === 'id' || sample.length === 0) return true;
  if (role === 'type') return rankOf(candidate.heading, role) === 0 || !mostly(sample, isScale);
  return mostly(sample, hasDigit);
}

/** Decides which column holds each field: the one that is named, else the plainly right one. */
export function findColumns(reading: Reading): FoundColumns {
  const { table, options } = reading;
  const all = table.columns.map(candidateOf);
  const taken = new Set([...Object.values(table.fixed), ...Object.values(table.spare)]);
  for (const field of Object.keys(options.columns ?? {}) as Field[]) {
    const given = givenColumn(reading, all, field);
    if (given) taken.add(given.column);
  }
  const free = (): Candidate[] => all.filter(({ column }) => !taken.has(column));

  /** The candidates for a field, from the best down. The best is then taken. */
  function choose(field: Field, role: Role = field): Candidate[] {
    const given = givenColumn(reading, all, field);
    if (given) return [given];
    const named = free().filter(({ heading }) => rankOf(heading, role) < Infinity);
    const score = (one: Candidate): number => rankOf(one.heading, role) + (one.sample().length > 0 ? 0 : 100);
    const fitting = named.filter((one) => fits(one, role));
    // A sure name over unreadable values is kept, so that they get reported.
    const sure = named.filter(({ heading }) => rankOf(heading, role) < 1);
    const found = ranked(fitting.length > 0 ? fitting : sure, score);
    if (found.length === 0) return table.spare[field] ? [candidateOf(table.spare[field])] : [];
    const rivals = found.slice(1).filter((other) => other.sample().length > 0);
    if (field !== 'id' && field !== 'type') {
      checkNoTie(field, [found[0], ...rivals.filter((other) => score(other) === score(found[0]))]);
    }
    if (rivals.length > 0) reportChoice(reading, field, [found[0]], rivals);
    taken.add(found[0].column);
    return [found[0], ...rivals];
  }

  let [[y], [x]] = [choose('latitude'), choose('longitude')];
  const space = table.space ?? (x || y ? 'geographic' : 'planar');
  if (!x && !y) [[y], [x]] = [choose('latitude', 'y'), choose('longitude', 'x')];
  if (!y) throw missingColumn(reading, 'latitude');
  if (!x) throw missingColumn(reading, space === 'planar' ? 'latitude' : 'longitude');

  const time = findTime(reading, free(), givenColumn(reading, all, 'time'));
  for (const { column } of Object.values(time) as Candidate[]) taken.add(column);
  const magnitudes = choose('magnitude');
  // A column named plainly is the agency's own pick, and its gaps are meant.
  if (magnitudes.length > 1 && rankOf(magnitudes[0].heading, 'magnitude') < 1) magnitudes.length = 1;
  return { space, time, x, y, magnitudes, depth: choose('depth')[0], id: choose('id')[0], type: choose('type')[0] };
}
