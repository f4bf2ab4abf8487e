import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { EpiclusterError } from '../../../src/errors.ts';
import { parseCatalog } from '../../../src/io/parse.ts';

export const samplePath = (name) => fileURLToPath(new URL(`../samples/${name}`, import.meta.url));
export const sampleText = (name) => readFileSync(samplePath(name), 'utf8');

export const iso = (time) => new Date(time).toISOString();
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The events in the samples called `events`: time, latitude, longitude, depth, magnitude, id, type and place. */
export const EVENTS = [
  ['2009-03-30T13:38:38.960Z', 42.321, 13.376, 9.8, 4.1, 'ev01', 'earthquake', "Valle d'Aterno, Città"],
  ['2009-04-05T20:48:54.120Z', 42.325, 13.382, 8.4, 3.9, 'ev02', 'earthquake', "L'Aquila"],
  ['2009-04-06T01:32:40.400Z', 42.342, 13.38, 8.3, 6.1, 'ev03', 'earthquake', "L'Aquila"],
  ['2009-04-07T17:47:37.340Z', 42.303, 13.486, 17.1, 5.4, 'ev04', 'earthquake', 'Fossa'],
  ['2009-04-13T21:14:24.470Z', 42.498, 13.377, 9, 5, 'ev05', 'earthquake', 'Campotosto'],
  ['2009-06-22T20:58:40.270Z', -17.445, -178.354, 1.25, -0.4, 'ev06', 'quarry blast', 'Señal Sur'],
  ['2009-11-15T09:05:02.000Z', 64.016, -21.104, 120.5, NaN, 'ev07', 'earthquake', 'Ölfus'],
];

/** A catalogue in the form of `EVENTS`, with undefined for the columns that it lacks. */
export function eventsOf({ time, y, x, depth, magnitude, id, type, properties }) {
  const others = [y, x, depth, magnitude, id, type, properties.get('place')];
  return Array.from(time, (value, i) => [iso(value), ...others.map((column) => column?.[i])]);
}

/** The `EpiclusterError` that a promise rejects with. */
export async function failureOf(promise) {
  const error = await promise.then(
    () => undefined,
    (error) => error,
  );
  expect(error).toBeInstanceOf(EpiclusterError);
  return error;
}

export const refusalOf = (content, options) => failureOf(parseCatalog(content, options));

/** A stream that gives bytes a few at a time. */
export function trickle(bytes, size) {
  let offset = 0;
  return new ReadableStream({
    pull: (controller) =>
      offset < bytes.length ? controller.enqueue(bytes.subarray(offset, (offset += size))) : controller.close(),
  });
}
