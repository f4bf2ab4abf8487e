import { inEventOrder } from '../../catalog/order.ts';
import { selectEvents } from '../../catalog/select.ts';
import type { Catalog } from '../../catalog/types.ts';
import type { Task } from '../../task.ts';
import { forEachIndex } from '../slices.ts';

/** Up to this many events are sorted in one go, which is too quick to need a pause. */
const SMALL = 50_000;

/** A merge sort that can pause. Runs that are already in order cost one comparison each. */
async function sortByTime(events: Uint32Array, time: Float64Array, task: Task): Promise<Uint32Array> {
  const { length } = events;
  let [from, into]: Uint32Array[] = [events, new Uint32Array(length)];
  for (let width = 1; width < length; width *= 2, [from, into] = [into, from]) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let left = start, right = middle, i = start; i < end; i++) {
        const takeLeft = right === end || (left < middle && time[from[left]] <= time[from[right]]);
        into[i] = takeLeft ? from[left++] : from[right++];
      }
      if (start % 0x10000 === 0) await task.checkpoint(0);
    }
  }
  return from;
}

/** `selectEvents`, pausing between the columns of text, which are the slow ones. */
export async function selectInSteps(catalog: Catalog, events: Uint32Array, task: Task): Promise<Catalog> {
  async function pick<T>(column: ArrayLike<T>): Promise<T[]> {
    const values = new Array<T>(events.length);
    await forEachIndex(events.length, task, (i) => (values[i] = column[events[i]]));
    return values;
  }
  const { id, type, properties } = catalog;
  const selected = selectEvents({ ...catalog, id: undefined, type: undefined, properties: new Map() }, events);
  if (id) selected.id = await pick(id);
  if (type) selected.type = await pick(type);
  for (const [name, column] of properties) {
    await task.checkpoint(0);
    const isNumeric = column instanceof Float64Array;
    selected.properties.set(
      name,
      isNumeric ? new Float64Array(events.length).map((_, i) => column[events[i]]) : await pick(column),
    );
  }
  return selected;
}

/** The given rows in event order, without holding up an abort however many there are. */
export async function orderRows(rows: Catalog, usable: Uint32Array, task: Task): Promise<Catalog> {
  const { time } = rows;
  const isSorted = usable.every((row, i) => i === 0 || time[usable[i - 1]] <= time[row]);
  const events = isSorted || usable.length <= SMALL ? usable : await sortByTime(usable, time, task);
  return inEventOrder(isSorted && usable.length === rows.length ? rows : await selectInSteps(rows, events, task));
}
