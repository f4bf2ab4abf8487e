import { cellText, compactCell } from '../table/cells.ts';
import { headingOf, rankOf, type Role } from '../table/headings.ts';
import { isNumber } from '../table/numbers.ts';
import { addColumn, addRow, type Column, type Table } from '../table/table.ts';
import { counted } from '../wording.ts';
import { SPACES } from './split.ts';

const SHORT_TEXT = 12;

const isText = (cell: string): boolean => /\p{L}/u.test(cell) && !isNumber(cell.trim());

/** Adds rows of text to a table, and notes those whose cells may not be under the right names. */
export function rowAdder(table: Table, delimiter: string): (cells: string[], line: number, ended: boolean) => void {
  const columns = [...table.columns];
  const width = columns.length;
  const headings = columns.map(({ name }) => headingOf(name));
  const named = (...roles: Role[]): number[] =>
    headings.flatMap((heading, i) => (roles.some((role) => rankOf(heading, role) < Infinity) ? [i] : []));
  const [places, labels, measures] = [
    named('latitude', 'longitude', 'x', 'y'),
    named('id', 'type'),
    named('depth', 'magnitude'),
  ];
  const endsInText = ![...places, ...labels, ...measures, ...named('time')].includes(width - 1);
  let previous: string[] = [];
  const lastTexts = columns.map(() => '');
  let surplus: Column | undefined;

  /** Whether extra cells only run on at the end, as an unquoted place name does, and have not shifted the others. */
  const runsOn = (cells: string[]): boolean =>
    (isText(cells[width]) || (endsInText && isText(cells[width - 1]))) &&
    places.every((i) => /[.,]\d/.test(cells[i]) || delimiter !== ',') &&
    (previous.length > 0 || measures.every((i) => !isText(cells[i]))) &&
    labels.every(
      (label) =>
        label < places[0] ||
        !cells
          .slice(places[0], label)
          .some((cell, i) => isText(cell) && /\s/.test(cell + cells[places[0] + i + 1]) && delimiter !== SPACES),
    ) &&
    previous.every((cell, i) => i >= width || !isNumber(cell.trim()) || !isText(cells[i]));

  function addSurplus(cells: string[], row: number): void {
    const last = cells.findLastIndex((cell) => cell.trim() !== '');
    if (last < width) return;
    if (!runsOn(cells)) {
      const advice = delimiter === ',' ? '; put quotes around cells that hold a comma' : '';
      table.faults.set(row, `has ${last + 1} cells where the header has ${width}${advice}`);
    } else if (endsInText) columns[width - 1].cells[row] = cells.slice(width - 1, last + 1).join(delimiter);
    else (surplus ??= addColumn(table, '')).cells[row] = cells.slice(width, last + 1).join(delimiter);
  }

  return (cells, line, ended) => {
    const row = addRow(table, line);
    for (let i = 0; i < width; i++) {
      const cell = compactCell(i < cells.length ? cells[i] : '');
      // Sharing a repeated word with the row above saves memory.
      if (typeof cell === 'string' && cell.length <= SHORT_TEXT)
        columns[i].cells[row] = cell === lastTexts[i] ? lastTexts[i] : (lastTexts[i] = cell);
      else columns[i].cells[row] = cell;
    }
    if (cells.length > width) addSurplus(cells, row);
    else if (cells.length === width) previous = cells;
    else if (
      !ended &&
      (row === 0 || cellText(columns[width - 1].cells[row - 1]) !== '' || previous.length > 0) &&
      cells.length > 1
    ) {
      table.cutShort = true;
      table.faults.set(row, `stops after ${counted(cells.length, 'cell')} of ${width}, as if the file were cut short`);
    } else if (delimiter === SPACES) {
      table.faults.set(
        row,
        `has ${counted(cells.length, 'cell')} where the header has ${width}, and spaces do not show which are missing`,
      );
    }
  };
}
