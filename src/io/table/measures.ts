import { extentOf } from '../../catalog/geometry.ts';
import { indicesWhere } from '../../catalog/select.ts';
import { EpiclusterError } from '../../errors.ts';
import type { Task } from '../../task.ts';
import { forEachIndex } from '../slices.ts';
import { counted, quoted } from '../wording.ts';
import { cleanText } from './cells.ts';
import type { Candidate, Reading } from './choose.ts';
import type { FoundColumns } from './find-columns.ts';

import { decimalMarkOf, numberReader, parseMagnitude, type DecimalMark, type NumberReader } from './numbers.ts';
import { describeRows } from './report.ts';

/** What agencies write for an unknown magnitude. */
const NO_MAGNITUDE = new Set([-9, -9.9, -9.99, -99, -99.9, -99.99, -999, -999.9, -9999, 99, 99.9, 99.99, 999, 9999]);

/** A column as numbers, NaN where there is none, and the rows that hold something else. */
export async function readNumbers(
  { table }: Reading,
  { column }: Candidate,
  read: NumberReader,
  task: Task,
): Promise<[values: Float64Array, unreadable: number[]]> {
  const values = new Float64Array(table.lines.length);
  const unreadable: number[] = [];
  await forEachIndex(values.length, task, (row) => {
    const value = table.faults.size > 0 && table.faults.has(row) ? NaN : read(column.cells[row]);
    if (value === undefined) unreadable.push(row);
    values[row] = value ?? NaN;
  });
  return [values, unreadable];
}

export function reportUnreadable({ table, options, warnings }: Reading, { column }: Candidate, rows: number[]): void {
  if (rows.length === 0) return;
  const { where, details } = describeRows(table, rows);
  const found = `${quoted(column.name)} has ${counted(rows.length, 'unreadable value')}, such as ${quoted(cleanText(column.cells[rows[0]]))} (${where})`;
  if (options.strict) throw new EpiclusterError('unreadable-rows', `${found}.`, { ...details, column: column.name });
  warnings.push({
    code: 'unreadable-values',
    message: `${found}. They count as missing.`,
    details: { ...details, column: column.name },
  });
}

/** The decimal mark of a column whose numbers may run into thousands: its own, else that of the file's other numbers. */
export function markOf(
  { table }: Reading,
  own: Candidate,
  { x, y, magnitudes, space }: FoundColumns,
): DecimalMark | undefined {
  if (!table.delimiter) return undefined;
  // Degrees never reach a thousand, so a zero in front makes even 42.342 show its mark.
  const places = [x, y].flatMap((one) =>
    one.sample().map((text) => (space === 'planar' ? text : text.replace(/\d/, '0$&'))),
  );
  return decimalMarkOf(own.sample()) ?? decimalMarkOf([...places, ...(magnitudes[0]?.sample() ?? [])]);
}

async function readScale(reading: Reading, candidate: Candidate, task: Task): Promise<[Float64Array, number[]]> {
  const readValue = numberReader(parseMagnitude);
  const read: NumberReader = (cell) => {
    const value = readValue(cell);
    return value !== undefined && !(value > -9 && value < 99) && NO_MAGNITUDE.has(value) ? undefined : value;
  };
  return readNumbers(reading, candidate, reading.table.exact ? readValue : read, task);
}

export async function readMagnitudes(
  reading: Reading,
  [first, ...others]: Candidate[],
  task: Task,
): Promise<Float64Array> {
  const [values, unreadable] = await readScale(reading, first, task);
  reportUnreadable(reading, first, unreadable);
  for (const other of others) {
    const [filling] = await readScale(reading, other, task);
    const gaps = indicesWhere(values.length, (row) => Number.isNaN(values[row]) && !Number.isNaN(filling[row]));
    if (gaps.length === 0) continue;
    for (const row of gaps) values[row] = filling[row];
    reading.warnings.push({
      code: 'column-chosen',
      message: `For ${counted(gaps.length, 'event')} with no ${quoted(first.column.name)}, the magnitude is ${quoted(other.column.name)}. Keep to one scale with columns.magnitude.`,
      details: { option: 'columns', field: 'magnitude', column: other.column.name, count: gaps.length },
    });
  }
  const [, largest] = extentOf(values);
  if (largest > 10 && !reading.table.exact) {
    const message = `${quoted(first.column.name)} goes up to ${largest}, which is more than any earthquake's magnitude.`;
    reading.warnings.push({ code: 'implausible-values', message, details: { column: first.column.name } });
  }
  return values;
}
