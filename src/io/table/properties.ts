import type { Task } from '../../task.ts';
import { undoDefuse } from '../defuse.ts';
import { forEachIndex } from '../slices.ts';
import { cellText, cleanText } from './cells.ts';
import { claimName, type Column, type Table } from './table.ts';

export async function readTexts(table: Table, { cells }: Column, task: Task): Promise<string[]> {
  const { exact, delimiter } = table;
  const read = !delimiter ? cellText : exact ? (cell: unknown): string => undoDefuse(cellText(cell)) : cleanText;
  const texts = new Array<string>(table.lines.length);
  await forEachIndex(texts.length, task, (row) => {
    const cell = cells[row];
    texts[row] = typeof cell === 'number' ? cellText(cell) : read(cell);
  });
  return texts;
}

/** A column of text as numbers, if each prints as it was written, but for a decimal comma. 007 and 1.50 stay text. */
async function losslessNumbers(
  table: Table,
  { cells }: Column,
  commas: boolean,
  task: Task,
): Promise<Float64Array | undefined> {
  const isNumeric = (cell: unknown): boolean => typeof cell !== 'string' || /^\s*(-?\d|$)/.test(cell);
  if (!cells.slice(0, 100).every(isNumeric)) return undefined;
  const numbers = new Float64Array(table.lines.length);
  let lossless = true;
  await forEachIndex(numbers.length, task, (row) => {
    const cell = cells[row] ?? NaN;
    if (typeof cell === 'number' || !lossless) return void (numbers[row] = cell as number);
    const text = commas ? cleanText(cell).replace(',', '.') : cleanText(cell);
    numbers[row] = text === '' ? NaN : Number(text);
    lossless = text === '' || (Number.isFinite(numbers[row]) && String(numbers[row]) === text);
  });
  return lossless && numbers.some((value) => !Number.isNaN(value)) ? numbers : undefined;
}

/** The columns that no field uses. One with neither a name nor a value comes from a spare delimiter, and is dropped. */
export async function readProperties(
  table: Table,
  unused: Column[],
  decimalCommas: boolean,
  task: Task,
): Promise<Map<string, ArrayLike<unknown>>> {
  const properties = new Map<string, ArrayLike<unknown>>();
  const taken = new Map(unused.map(({ name }) => [name, 1]));
  for (const column of unused) {
    const { name, cells } = column;
    if (!table.delimiter) {
      const values = new Array<unknown>(table.lines.length);
      await forEachIndex(values.length, task, (row) => (values[row] = cells[row] ?? null));
      properties.set(name, values);
    } else if (name !== '' || cells.some((cell) => cleanText(cell) !== '')) {
      const values =
        (await losslessNumbers(table, column, decimalCommas, task)) ?? (await readTexts(table, column, task));
      properties.set(name || claimName(column === table.columns[0] ? 'index' : 'unnamed', taken), values);
    }
  }
  return properties;
}
