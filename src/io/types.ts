import type { TaskOptions } from '../task.ts';

export interface ParseOptions extends TaskOptions {
  /** The source's own name for a column, where it is not found or another should be used. */
  columns?: Partial<Record<'time' | 'latitude' | 'longitude' | 'magnitude' | 'depth' | 'id' | 'type', string>>;
  dateOrder?: 'dmy' | 'mdy';
  /** The zone of times that have no offset. UTC by default. */
  timeZone?: string;
  /** Makes a row that cannot be read an error, not a warning. */
  strict?: boolean;
}
