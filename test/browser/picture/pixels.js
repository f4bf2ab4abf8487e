import { PNG } from 'pngjs';

export const distance = (a, b) => Math.hypot(...a.map((channel, i) => channel - b[i]));

/** How far a colour is from grey. */
export const chroma = (color) => Math.max(...color) - Math.min(...color);

/** A screenshot to ask questions of. Points are `[x, y]` in the page. */
export async function capture(page, options) {
  const { width, height, data } = PNG.sync.read(await page.screenshot(options));
  const at = ([x, y]) => [...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];

  /** The points whose colour passes `test`, in a box or anywhere. */
  function where(test, [left, top, right, bottom] = [0, 0, width, height]) {
    const points = [];
    for (let y = Math.max(0, Math.floor(top)); y < Math.min(height, bottom); y++) {
      for (let x = Math.max(0, Math.floor(left)); x < Math.min(width, right); x++) {
        const i = 4 * (y * width + x);
        if (test([data[i], data[i + 1], data[i + 2]], [x, y])) points.push([x, y]);
      }
    }
    return points;
  }
  return { at, where };
}

export const around = ([x, y], reach) => [x - reach, y - reach, x + reach, y + reach];

/** `[left, top, right, bottom]` of some points, widened by `margin`. */
export function boxOf(points, margin = 0) {
  const extreme = (pick, axis) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]);
  return [0, 1]
    .map((axis) => extreme(Math.min, axis) - margin)
    .concat([0, 1].map((axis) => extreme(Math.max, axis) + margin));
}

export const isOutside =
  ([left, top, right, bottom]) =>
  ([x, y]) =>
    x < left || x > right || y < top || y > bottom;
