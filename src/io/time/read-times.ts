import { MAX_TIME_MS } from '../../catalog/time.ts';
import type { Space } from '../../catalog/types.ts';
import { subtask, type Task } from '../../task.ts';
import { forEachIndex } from '../slices.ts';
import { isMissing, sampleOf } from '../table/cells.ts';
import type { Candidate, Reading } from '../table/choose.ts';
import type { TimeColumns } from '../table/find-time.ts';
import { isNumber, numberReader, parseNumber, plainText } from '../table/numbers.ts';
import type { Column } from '../table/table.ts';
import { isLocal } from '../table/time-parts.ts';
import { quoted } from '../wording.ts';
import { dayOfYearStart, dayStart, fullYear, timeOfDay } from './calendar.ts';
import { parseClock } from './clock.ts';
import { readDates, warnOfTime, type WallTimes } from './dates.ts';
import { monthNamed, withoutAccents } from './months.ts';
import { clockConvention } from './numeric.ts';
import { parseOffset, zoneNamed, type Zone } from './zone.ts';

const readPart = numberReader((text) => monthNamed(withoutAccents(text).replace('.', '')) || parseNumber(text));

/** One part of a row's time: 0 where it is missing, and NaN where it is unreadable. */
function partAt(part: Candidate | undefined, row: number): number {
  const value = part ? readPart(part.column.cells[row]) : 0;
  return value === undefined ? NaN : value || 0;
}

async function readDayParts(
  reading: Reading,
  { year, month, day, dayOfYear }: TimeColumns,
  task: Task,
): Promise<WallTimes> {
  const { length } = reading.table.lines;
  const years = year!.sample().map((text) => parseNumber(text));
  const isDecimal = years.some((value) => value % 1 > 0);
  const isShort = years.length > 0 && years.every((value) => value >= 0 && value < 100);
  if (isShort)
    warnOfTime(reading, `Years have only two digits: ${years[0]} was read as ${fullYear(Math.floor(years[0]))}.`);
  const times = new Float64Array(length);
  await forEachIndex(length, task, (row) => {
    const months = partAt(month, row);
    let years = readPart(year!.column.cells[row]) ?? NaN;
    // A decimal year may have been rounded across New Year, which its month shows.
    if (isDecimal)
      years =
        months > 0 && (years % 1 > 0 || months === 12) ? Math.round(years - (months - 0.5) / 12) : Math.floor(years);
    if (isShort && years < 100) years = fullYear(years);
    times[row] = dayOfYear ? dayOfYearStart(years, partAt(dayOfYear, row)) : dayStart(years, months, partAt(day, row));
  });
  return { times, offsets: new Float64Array(length).fill(NaN) };
}

/** Gives a row's time of day from the columns that hold it apart from the date. */
function clockReader(
  { clock, hour, minute, second, millisecond }: TimeColumns,
  offsets: Float64Array,
): (row: number) => number {
  if (hour) {
    return (row) =>
      timeOfDay(partAt(hour, row), partAt(minute, row), partAt(second, row) + partAt(millisecond, row) / 1000);
  }
  if (!clock) return () => 0;
  const fromNumber = clockConvention(clock.sample().filter(isNumber));
  return (row) => {
    const text = plainText(clock.column.cells[row]);
    if (isMissing(text)) return 0;
    const read = parseClock(text);
    if (!read) return fromNumber?.(parseNumber(text)) ?? NaN;
    if (!Number.isNaN(read.offset)) offsets[row] = read.offset;
    return read.clock;
  };
}

const namesOtherZones = (column: Column): boolean =>
  /^(time.?zone|tz|utc.?offset)$/i.test(column.name) &&
  sampleOf(column).some((text) => text !== '0' && parseOffset(text) !== 0);

/** The zone of times that have no offset: the option's, else the one in a heading, else UTC. */
function defaultZone(reading: Reading, { clock, hour, date }: TimeColumns): Zone {
  if (reading.options.timeZone !== undefined) return zoneNamed(reading.options.timeZone);
  const headed = [clock, hour, date].filter((one) => one !== undefined);
  for (const { column, heading } of headed) {
    const stated = /(utc|gmt) ?[+-]\d[\d:]*/i.exec(column.name)?.[0] ?? heading.words.find((word) => parseOffset(word));
    const zone = stated?.toUpperCase();
    if (zone && !Number.isNaN(parseOffset(zone))) {
      warnOfTime(
        reading,
        `Times were converted from ${zone}, as ${quoted(column.name)} says. Change that with timeZone.`,
      );
      return zoneNamed(zone);
    }
  }
  const sign = headed.find(({ heading }) => isLocal(heading))?.column ?? reading.table.columns.find(namesOtherZones);
  if (sign)
    warnOfTime(
      reading,
      `${quoted(sign.name)} suggests local times, but they were read as UTC. Give their zone with timeZone.`,
    );
  return (wallTime) => wallTime;
}

/** Each row's time in whole milliseconds, or NaN. */
export async function readTimes(
  reading: Reading,
  columns: TimeColumns,
  space: Space,
  task: Task,
): Promise<Float64Array> {
  const days = subtask(task, 0, 0.8);
  const { times, offsets } = await (columns.date
    ? readDates(reading, columns.date, space, days)
    : readDayParts(reading, columns, days));
  const clockAt = clockReader(columns, offsets);
  let zone: Zone | undefined;
  await forEachIndex(times.length, subtask(task, 0.8, 1), (row) => {
    const wallTime = times[row] + clockAt(row);
    if (Number.isNaN(wallTime)) return void (times[row] = NaN);
    const time = Number.isNaN(offsets[row])
      ? (zone ??= defaultZone(reading, columns))(wallTime)
      : wallTime - offsets[row];
    times[row] = Math.abs(time) <= MAX_TIME_MS ? Math.round(time) + 0 : NaN;
  });
  return times;
}
