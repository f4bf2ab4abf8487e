const DAY = 86_400_000;
const START = Date.UTC(2000, 0, 1);

export const HTML_PLACE = '<img src=x onerror="window.ran=1"><b>Bold</b> & Co';

/** Far from each other and from the background, so that each is one cluster of a known size. */
export const SEQUENCES = [
  { day: 1000, x: 10, y: 40, mag: 6.1, size: 120, place: HTML_PLACE, url: 'javascript:window.ran=1' },
  { day: 2000, x: 16, y: 40, mag: 6.8, size: 60, place: 'Eastport', url: 'https://example.org/eastport' },
  { day: 3000, x: 13, y: 39, mag: 5.9, size: 30, place: 'Southby', url: '' },
];

const BACKGROUND = 400;
export const EVENTS = BACKGROUND + 210;

/** Evenly spread numbers from 0 to 1. */
const spread = (i, prime) => (i * Math.sqrt(prime)) % 1;

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

function row(day, x, y, mag, depth, type, place = '', url = '') {
  const time = new Date(Math.round(START + day * DAY)).toISOString();
  return [time, y.toFixed(4), x.toFixed(4), depth.toFixed(1), mag.toFixed(1), type, quoted(place), url].join();
}

/** Ten years from 2000: three sequences south of a steady background, in which every twentieth event is a blast. */
export function madeUpCsv() {
  const background = Array.from({ length: BACKGROUND }, (_, i) => {
    const type = i % 20 === 10 ? 'quarry blast' : 'earthquake';
    const mag = 2.5 - Math.log10(1 - 0.98 * spread(i, 5));
    return row(
      (3650 * i) / (BACKGROUND - 1),
      9 + 8 * spread(i, 2),
      42 + 4 * spread(i, 3),
      mag,
      30 * spread(i, 7),
      type,
    );
  });
  const sequences = SEQUENCES.flatMap(({ day, x, y, mag, size, place, url }) =>
    Array.from({ length: size }, (_, i) => {
      if (i === 0) return row(day, x, y, mag, 10, 'earthquake', place, url);
      const [east, north] = [2, 3].map((prime) => 0.1 * (spread(i, prime) - 0.5));
      const delay = 10 ** (-3 + (4 * i) / size);
      return row(day + delay, x + east, y + north, 2.5 - Math.log10(1 - 0.98 * spread(i, 5)), 8, 'earthquake');
    }),
  );
  return ['time,latitude,longitude,depth,mag,type,place,url', ...background, ...sequences].join('\n');
}

/** Pairs of events a minute apart, each pair far from the others in space or time. */
export function pairsCsv(pairs) {
  const rows = Array.from({ length: 2 * pairs }, (_, i) => {
    const pair = i >> 1;
    return row(pair + (i % 2) / 1440, -60 + 120 * spread(pair, 2), -50 + 100 * spread(pair, 3), 3, 5, 'earthquake');
  });
  return ['time,latitude,longitude,depth,mag,type,place,url', ...rows].join('\n');
}
