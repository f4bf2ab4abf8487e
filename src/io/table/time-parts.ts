import { isZoneName, parseOffset } from '../time/zone.ts';
import { mostly } from './cells.ts';
import type { Candidate } from './choose.ts';
import { hasWord, type Heading } from './headings.ts';

/** Each part's plain names, then short ones, which count only next to the part before: "mm" may be month or minute. */
const PARTS = {
  year: [/^(year|yr|yyyy|yy|iyr|anno|ano|annee|an|jahr|yil|年)$/, /^y$/],
  month: [/^(month|mon|mese|mes|mois|monat|ay|月)$/, /^(i?mo|mm|mn|m|me)$/],
  day: [/^(day|giorno|dia|jour|tag|gun|日)$/, /^(i?dy|da|dd|d|gi|gg|jj|tt|date)$/],
  dayOfYear: [/^(doy|jday|julianday|julday|dayofyear)$/, /^$ /],
  hour: [/^(hours?|hr|hh|ora|ore|horas?|heures?|stunden?|std|saat|時)$/, /^(ihr|ho|h|or)$/],
  minute: [/^(minut[eoi][sn]?|mins?|dakika|分)$/, /^(i?mi|i?mn|mm|m)$/],
  second: [/^(second[eoi]?s?|secs?|seg(undos?)?|sekunden?|sek|saniye|秒)$/, /^(se|sc|ss+|s)$/],
  millisecond: [/^(milliseconds?|msec)$/, /^$ /],
};

type Part = keyof typeof PARTS;
export type TimeParts = Partial<Record<Part, Candidate>>;

export const isLocal = (heading: Heading): boolean =>
  hasWord(heading, /^(local|lokal|ortszeit|italia|地震の)/) ||
  heading.words.some((word) => isZoneName(word) && parseOffset(word) !== 0);

export const namesAYear = ({ stem }: Heading): boolean => PARTS.year[0].test(stem);

/** Columns that each hold one part of a time. A year counts only with a month or a day. */
export function findParts(free: Candidate[]): TimeParts {
  const parts: TimeParts = {};
  const usable = free.toSorted((a, b) => Number(isLocal(a.heading)) - Number(isLocal(b.heading)));
  let previous: Candidate | undefined;
  for (const [part, [plain, short]] of Object.entries(PARTS) as [Part, RegExp[]][]) {
    const unused = usable.filter((one) => !Object.values(parts).includes(one));
    const is = (one: Candidate, pattern: RegExp): boolean =>
      (pattern.test(one.heading.stem) || pattern.test(one.heading.whole)) &&
      !mostly(one.sample(), (text) => /\d[:/-]\d/.test(text));
    const step = (one: Candidate): number => (previous ? free.indexOf(one) - free.indexOf(previous) : 1);
    // Day, month and year come in any order; the rest only run forward.
    const steps = part === 'month' || part === 'day' ? [1, -1, -2] : [1];
    const found =
      unused.find((one) => step(one) === 1 && previous && (is(one, plain) || is(one, short))) ??
      unused.find((one) => is(one, plain)) ??
      unused.find((one) => (previous || part === 'year') && steps.includes(step(one)) && is(one, short));
    const follows = { minute: parts.hour, second: parts.minute, millisecond: parts.second, day: parts.month };
    if (!found || (part in follows && !follows[part as keyof typeof follows])) continue;
    parts[part] = previous = found;
  }
  const { year, month, day, dayOfYear, ...clock } = parts;
  if (year && day) return { year, month, day, ...clock };
  if (year && dayOfYear) return { year, dayOfYear, ...clock };
  return year && month ? { year, month, ...clock } : clock;
}
