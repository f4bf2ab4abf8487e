import type { Position } from 'geojson';

/** The part of a closed ring that is west (side 1) or east (side −1) of 180°. */
function clip(ring: Position[], side: number): Position[] {
  const beyond = ([longitude]: Position): number => side * longitude - 180;
  const kept = ring.slice(1).flatMap((to, i) => {
    const from = ring[i];
    const share = beyond(from) / (beyond(from) - beyond(to));
    const crossing = beyond(from) * beyond(to) < 0 ? [[side * 180, from[1] + share * (to[1] - from[1])]] : [];
    return beyond(to) <= 0 ? [...crossing, to] : crossing;
  });
  return kept.length > 0 ? [...kept, [...kept[0]]] : [];
}

const shifted = (ring: Position[], degrees: number): Position[] =>
  ring.map(([longitude, latitude]) => [longitude + degrees, latitude]);
const onMap = (ring: Position[]): Position[] => clip(clip(ring, 1), -1);

/** A line from `outlineRing` as closed rings within ±180°. One that goes round a pole is closed along the map's edge. */
export function cutAtAntimeridian(line: Position[]): Position[][] {
  const turn = 360 * Math.round((line.at(-1)![0] - line[0][0]) / 360);
  if (turn === 0) {
    const parts = [0, 360, -360].map((degrees) => onMap(shifted(line, degrees)));
    return parts.filter((part) => part.some(([longitude]) => longitude !== part[0][0]));
  }
  // Three laps reach across the whole map wherever the line starts. Anticlockwise is eastward round the north pole.
  const laps = [-turn, 0, turn].flatMap((degrees) => shifted(line.slice(1), degrees));
  const pole = Math.sign(turn) * 90;
  return [onMap([...laps, [laps.at(-1)![0], pole], [laps[0][0], pole], laps[0]])];
}
