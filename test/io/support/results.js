import { createCatalog } from '../../../src/catalog/create.ts';
import { EVENTS } from './read.js';

const column = (index) => EVENTS.map((event) => event[index]).reverse();

/** The sample events, newest first in their source, with other columns of each kind. */
export const sampleCatalog = () =>
  createCatalog({
    ...{
      time: column(0),
      y: column(1),
      x: column(2),
      depth: column(3),
      magnitude: column(4),
      id: column(5),
      type: column(6),
    },
    properties: {
      place: column(7),
      rms: Float64Array.of(0.1, NaN, 0.3, 0.4, 0.5, 0.6, 0.7),
      cluster: [{ felt: 3 }, null, true, 'text', [1], 2, NaN],
    },
  });
