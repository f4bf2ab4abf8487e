import { headingOf, rankOf, type Role } from '../table/headings.ts';
import type { ParseOptions } from '../types.ts';
import { spacedNames } from './spaced.ts';
import { SPACES, splitLine } from './split.ts';

/** How a text is laid out as a table. */
export interface Layout {
  delimiter: string;
  /** Undefined where the rows have no header. */
  names?: string[];
  /** The number of the first line that may hold data. */
  firstLine: number;
  /** The cells of the first few rows of data. */
  rows: string[][];
}

const DELIMITERS = ['\t', '|', ';', ',', SPACES];
const LINES_SEARCHED = 500;
const COMMENTS_SEARCHED = 100;
const ROWS_COMPARED = 8;
const LONGEST_HEADER = 50_000;

export const COMMENT = /^\s*(#(?!n\/?[adv]\b)|%|\/\/|!)/i;
/** Empty, or only delimiters or a rule. */
export const BLANK = /^[\s,;|"=_*+:-]*$/;

/** Whether cells look like an event: a time and two coordinates at the least. */
const isData = (cells: string[]): boolean => cells.filter((cell) => /^\W*[NSEW]?\d/.test(cell)).length >= 3;

const widthOf = (cells: string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;

/** How many of time, latitude and longitude some names hold. */
function essentialsIn(names: string[], { columns = {} }: ParseOptions): number {
  const headings = names.map(headingOf);
  const holds = (given: string | undefined, ...roles: Role[]): boolean =>
    names.some((name, i) => name === given || roles.some((role) => rankOf(headings[i], role) < 3));
  const found = [
    holds(columns.time, 'time'),
    holds(columns.latitude, 'latitude', 'y'),
    holds(columns.longitude, 'longitude', 'x'),
  ];
  return found.filter(Boolean).length;
}

/** The text of a would-be header and the index of the line after it. A quoted name may hold line breaks. */
function headerAt(lines: string[], index: number): [text: string, next: number] {
  let text = '';
  for (let next = index + 1; next <= Math.min(index + 20, lines.length); next++) {
    text += (text && ' ') + lines[next - 1];
    if (text.split('"').length % 2 === 1) return [text, next];
  }
  return [lines[index], index + 1];
}

/** Finds the header and the delimiter together: the pair that names the most and best fits the rows below it. */
export function findLayout(lines: string[], options: ParseOptions): Layout {
  // A header behind a comment mark is near the end of the comments.
  const isDeepInComments = (i: number): boolean =>
    [0, 1, COMMENTS_SEARCHED].every((ahead) => COMMENT.test(lines[i + ahead] ?? ''));
  const usable = lines.flatMap((line, i) =>
    BLANK.test(line) || line.length > LONGEST_HEADER || (i > COMMENTS_SEARCHED && isDeepInComments(i)) ? [] : [i],
  );
  const dataLines: number[] = [];
  for (const i of usable.slice(0, LINES_SEARCHED)) {
    const holdsEvent =
      !COMMENT.test(lines[i]) && DELIMITERS.some((delimiter) => isData(splitLine(lines[i], delimiter)));
    if (holdsEvent && dataLines.push(i) > ROWS_COMPARED * 4) break;
  }

  let best: Layout & { score: number } = { delimiter: ',', firstLine: 1, rows: [], score: -1 };
  for (const delimiter of DELIMITERS) {
    const data = dataLines
      .map((index) => ({ index, cells: splitLine(lines[index], delimiter) }))
      .filter(({ cells }) => isData(cells));
    const rowsFrom = (from: number): string[][] =>
      data
        .filter(({ index }) => index >= from)
        .slice(0, ROWS_COMPARED)
        .map(({ cells }) => cells);
    if (data.length > 0 && best.score < 0.5) best = { delimiter, firstLine: 1, rows: rowsFrom(0), score: 0.5 };

    for (const index of usable
      .slice(0, LINES_SEARCHED)
      .filter((i) => i <= (dataLines.at(ROWS_COMPARED * 4) ?? Infinity))) {
      const [text, next] = headerAt(lines, index);
      const rows = rowsFrom(next);
      // Spaces in place of the mark keep the names above their columns.
      const bare = text.replace(/^\s*(#+|%+|\/\/|!)(?![,;|\t])/, (mark) => ' '.repeat(mark.length));
      const cells = delimiter === SPACES ? spacedNames(bare, rows) : splitLine(bare.replace(/^ +/, ''), delimiter);
      const names = cells.map((name) =>
        name
          .replace(/^#(?=\s*\w)/, '')
          .replace(/\s+/g, ' ')
          .trim(),
      );
      if (widthOf(names) < 2 || names.filter((name) => /^[+-]?\d/.test(name)).length * 2 >= widthOf(names)) continue;
      const essentials = essentialsIn(names, options);
      const fit =
        rows.filter((row) => row.length === names.length || widthOf(row) === widthOf(names)).length /
        (rows.length || 1);
      const isAboveData = data.length === 0 || data[0].index >= next;
      const standsAlone = dataLines.length === 0 && delimiter !== SPACES;
      if (essentials < 2 && !(isAboveData && (fit > 0.5 || standsAlone))) continue;
      // Among equals: a header above every row, then one that is no comment, then the last of the comments.
      const tieBreak = Number(isAboveData) + (COMMENT.test(text) ? index / 1e6 : 0.01);
      const score = rows.length === 0 && essentials < 2 ? 0 : Math.max(essentials - 1, 0) * 10 + fit * 12 + tieBreak;
      // Sorting a sheet can leave its header below some of its rows.
      const start = Math.min(next, data.find(({ cells }) => cells.length === names.length)?.index ?? next);
      if (score > best.score) best = { delimiter, names, firstLine: start + 1, rows, score };
    }
  }
  return best;
}
