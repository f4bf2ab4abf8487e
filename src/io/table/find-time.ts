import { parseClock } from '../time/clock.ts';
import { clockConvention, isCompactDate } from '../time/numeric.ts';
import { parseStamp } from '../time/text.ts';
import { quoted } from '../wording.ts';
import { mostly } from './cells.ts';
import { checkNoTie, missingColumn, ranked, reportChoice, type Candidate, type Reading } from './choose.ts';
import { hasWord, rankOf } from './headings.ts';
import { isNumber, parseNumber, plainText } from './numbers.ts';
import { findParts, isLocal, type TimeParts } from './time-parts.ts';

/** The day comes from `date` or from `year` and its like; the time of day from `date`, `clock` or `hour` and its like. */
export interface TimeColumns extends TimeParts {
  date?: Candidate;
  clock?: Candidate;
}

/** What a column holds, from the most to the least complete. */
const KINDS = ['moment', 'epoch', 'day', 'number', 'other', 'clock'] as const;
type Kind = (typeof KINDS)[number];

const WEAK_NAME = 2;
const NOT_AN_ORIGIN = /^(updat|modif|creat|load)/;

function kindOf(candidate: Candidate): Kind {
  const sample = candidate.sample().map(plainText);
  if (mostly(sample, isNumber)) {
    if (mostly(sample, (text) => text.length === 8 && isCompactDate(text))) return 'day';
    return mostly(sample, (text) => Math.abs(parseNumber(text)) >= 1e8) ? 'epoch' : 'number';
  }
  const stamps = sample.map(parseStamp).filter((stamp) => stamp !== undefined);
  const clocks = sample.filter((text) => parseClock(text) !== undefined);
  if (Math.max(stamps.length, clocks.length) * 2 < Math.max(sample.length, 1)) return 'other';
  // 13.04.09 passes for either.
  const isDay = namesADay(candidate) && !clocks.some((text) => text.includes(':'));
  if (clocks.length >= stamps.length + Number(isDay)) return 'clock';
  return stamps.some(({ clock }) => clock > 0) ? 'moment' : 'day';
}

const zoneRank = ({ heading }: Candidate): number =>
  hasWord(heading, /^(utc?|gmt|tu)$/) ? 0 : isLocal(heading) ? 2 : 1;
const namesADay = ({ heading }: Candidate): boolean => /dat[eau]|fecha|tarih|dd/.test(heading.whole);

/** Finds the columns that together give each event's time, by their names and by what they hold. */
export function findTime(reading: Reading, free: Candidate[], given?: Candidate): TimeColumns {
  const kinds = new Map<Candidate, Kind>();
  const kind = (one: Candidate): Kind => kinds.get(one) ?? kinds.set(one, kindOf(one)).get(one)!;
  const rank = ({ heading }: Candidate): number => rankOf(heading, 'time');
  const { year, month, day, dayOfYear, ...clockParts } = findParts(free);
  const parts = [year, month, day, dayOfYear, clockParts.minute && clockParts.hour];
  const named = free.filter((one) => rank(one) < Infinity && !parts.includes(one));

  function dateScore(one: Candidate): number {
    if (kind(one) === 'clock' || (kind(one) === 'other' && rank(one) >= WEAK_NAME)) return Infinity;
    const doubt = kind(one) === 'other' ? 2 : rank(one) >= WEAK_NAME ? 1 : 0;
    const isClockLike = kind(one) === 'number' && !namesADay(one);
    return doubt * 1e4 + Number(isClockLike) * 1e3 + zoneRank(one) * 100 + KINDS.indexOf(kind(one)) * 10 + rank(one);
  }

  function withClock(columns: TimeColumns, anchor: Candidate): TimeColumns {
    if (given && kind(given) === 'clock') return { ...columns, clock: given };
    if (clockParts.minute) return { ...columns, ...clockParts };
    const isClock = (one: Candidate): boolean =>
      kind(one) === 'clock' ||
      (rank(one) < WEAK_NAME && !namesADay(one) && kind(one) === 'other' && one.sample().length > 0) ||
      (rank(one) < WEAK_NAME && kind(one) === 'number' && clockConvention(one.sample()) !== undefined);
    const score = (one: Candidate): number =>
      one === anchor || !isClock(one)
        ? Infinity
        : (zoneRank(one) === zoneRank(anchor) ? 0 : 10 + zoneRank(one) * 10) + rank(one);
    const [clock] = ranked(named, score);
    if (clock || clockParts.hour) return clock ? { ...columns, clock } : { ...columns, ...clockParts };
    const neighbour = reading.table.columns[reading.table.columns.indexOf(anchor.column) + 1];
    const next = free.find((one) => one.column === neighbour && kind(one) === 'clock');
    return next ? { ...columns, clock: next } : columns;
  }

  function fromDate(date: Candidate): TimeColumns {
    const isWholeDays = kind(date) === 'number' && date.sample().every((text) => /^\d{5}$/.test(text));
    return kind(date) === 'day' || isWholeDays ? withClock({ date }, date) : { date };
  }

  if (given && kind(given) !== 'clock') {
    const own = findParts([given, ...free]);
    return own.year === given ? withClock(own, own.day ?? given) : fromDate(given);
  }
  let dates = ranked(named, dateScore);
  const isComplete = (one?: Candidate): boolean => !!one && dateScore(one) < 200 && /moment|epoch/.test(kind(one));
  if (year && !isComplete(dates[0]) && (day || dayOfYear || dates.length === 0)) {
    return withClock({ year, ...(month && { month }), ...(day ? { day } : dayOfYear && { dayOfYear }) }, day ?? year);
  }
  if (dates.length === 0) {
    const unnamed = free.filter((one) => !hasWord(one.heading, NOT_AN_ORIGIN) && !mostly(one.sample(), isNumber));
    dates = unnamed.filter((one) => /moment|day/.test(kind(one)));
  }
  if (dates.length === 0) {
    const clock = given ?? named.find((one) => kind(one) === 'clock');
    const problem =
      clock && `${quoted(clock.column.name)} holds times of day, and no column with their dates was found`;
    throw missingColumn(reading, 'time', problem);
  }

  const columns = fromDate(dates[0]);
  const used = Object.values(columns) as Candidate[];
  const others = dates.filter((one) => !used.includes(one) && kind(one) !== 'other');
  checkNoTie('time', [dates[0], ...others.filter((one) => dateScore(one) === dateScore(dates[0]))]);
  const rivals = others.filter((one) => rank(one) < WEAK_NAME || rank(dates[0]) >= WEAK_NAME);
  const isGuess = [columns.date, columns.clock].some((one) => one && rank(one) === Infinity);
  if (rivals.length > 0 || isGuess) reportChoice(reading, 'time', used, rivals);
  return columns;
}
