import { utcDay, utcMonth, utcTicks, utcYear } from 'd3-time';
import type { TimeRange } from '../state/types.ts';
import { type Format, type TimeStyle, UNIT_MS } from './format.ts';

export interface Tick {
  time: number;
  label: string;
}

function styleOf(date: Date, stepMs: number): TimeStyle {
  if (utcDay(date) < date) return stepMs < UNIT_MS.minute ? 'clockSecond' : 'clockMinute';
  if (utcMonth(date) < date || stepMs < 27 * UNIT_MS.day) return 'dayOfMonth';
  return utcYear(date) < date ? 'month' : 'year';
}

/** About `count` round UTC times, each named by the largest unit that changes there. */
export function timeTicks([start, end]: TimeRange, count: number, format: Format): Tick[] {
  const wanted = Math.max(1, Math.min(count, (end - start) / UNIT_MS.second));
  const dates = utcTicks(new Date(start), new Date(end), wanted);
  const stepMs = dates.length > 1 ? +dates[1] - +dates[0] : end - start;
  return dates.map((date) => ({ time: +date, label: format.time(+date, styleOf(date, stepMs)) }));
}
