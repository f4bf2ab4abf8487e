import type { FdsnQuery } from 'epicluster';

export interface Example {
  title: string;
  /** One line on what it holds and where it comes from. */
  caption: string;
  /** Absent for the examples that need no network. */
  query?: FdsnQuery;
}

/** Links name these by key, so a key must stay. */
export const EXAMPLES = {
  week: { title: 'A week of earthquakes', caption: 'USGS, 31 Jan to 7 Feb 2018' },
  simulated: { title: 'Simulated catalogue', caption: 'Not real events: an ETAS model, scored against its truth' },
  laquila: {
    title: 'L’Aquila 2009',
    caption: 'INGV, M2 and up, 2006 to 2012',
    query: { service: 'ingv', start: '2006-01-01', end: '2013-01-01', minMagnitude: 2, bbox: [12.4, 41.6, 14.4, 43.1] },
  },
  landers: {
    title: 'Landers 1992',
    caption: 'USGS, M2.5 and up, 1988 to 1996',
    query: { service: 'usgs', start: '1988-01-01', end: '1997-01-01', minMagnitude: 2.5, bbox: [-119, 32.8, -115, 36] },
  },
  ridgecrest: {
    title: 'Ridgecrest 2019',
    caption: 'USGS, M2 and up, 2015 to 2022',
    query: {
      service: 'usgs',
      start: '2015-01-01',
      end: '2023-01-01',
      minMagnitude: 2,
      bbox: [-119.5, 34.3, -116, 37.2],
    },
  },
  tohoku: {
    title: 'Tōhoku 2011',
    caption: 'USGS, M4.5 and up, 2006 to 2015',
    query: { service: 'usgs', start: '2006-01-01', end: '2016-01-01', minMagnitude: 4.5, bbox: [135, 32, 148, 44] },
  },
} satisfies Record<string, Example>;

export type ExampleId = keyof typeof EXAMPLES;

export const isExampleId = (id: unknown): id is ExampleId => typeof id === 'string' && Object.hasOwn(EXAMPLES, id);
