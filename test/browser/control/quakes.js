const DAY = 86_400_000;
const MINUTE = 60_000;

export const START = Date.UTC(2020, 0, 1);

/** Two mainshocks, each with aftershocks within a kilometre and a day. */
export const WEST = { id: 'west', time: START + 100.5 * DAY, x: 11, y: 42.25, mag: 6, aftershocks: 12 };
export const EAST = { id: 'east', time: START + 700.5 * DAY, x: 15, y: 43.75, mag: 5.5, aftershocks: 8 };

function sequence({ id, time, x, y, mag, aftershocks }) {
  const aftershock = (_, i) => ({
    id: `${id}-${i}`,
    time: time + (i + 1) ** 2 * MINUTE,
    x: x + 0.005 * Math.cos(i),
    y: y + 0.005 * Math.sin(i),
    mag: 3,
  });
  return [{ id, time, x, y, mag }, ...Array.from({ length: aftershocks }, aftershock)];
}

/** Twenty events on a grid, each over 100 km and 50 days from the next. */
export const LONERS = Array.from({ length: 20 }, (_, i) => ({
  id: `lone-${i}`,
  time: START + 50 * i * DAY,
  x: 10 + 1.5 * (i % 5),
  y: 40 + 2 * Math.floor(i / 5),
  mag: 3.5,
}));

export const QUAKES = [...LONERS, ...sequence(WEST), ...sequence(EAST)];

export function csvOf(events) {
  const rows = events.map(({ id, time, x, y, mag }) => [new Date(time).toISOString(), y, x, 10, mag, id].join());
  return ['time,latitude,longitude,depth,mag,id', ...rows].join('\n');
}
