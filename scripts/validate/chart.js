import { extent } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';

const MARGIN = { top: 26, right: 16, bottom: 42, left: 58 };
const SUPERSCRIPTS = { '-': '⁻', ...'⁰¹²³⁴⁵⁶⁷⁸⁹' };

const pixel = (value) => Number(value.toFixed(1));

export const text = (x, y, content, attributes = '') =>
  `<text x="${pixel(x)}" y="${pixel(y)}" ${attributes}>${content}</text>`;

/** An axis is `{ label, log?, domain?, values?, format? }`. With no domain it spans its values. */
function scaleOf({ log, domain, values }, range) {
  const plottable = (value) => (Number.isFinite(value) && (!log || value > 0) ? value : undefined);
  const scale = (log ? scaleLog : scaleLinear)(domain ?? extent(values, plottable), range).unknown(NaN);
  return domain ? scale : scale.nice();
}

function ticksOf(scale, { log, format }) {
  if (!log) return scale.ticks(5).map((value) => [pixel(scale(value)), scale.tickFormat(5, format)(value)]);
  const [low, high] = scale.domain().map(Math.log10);
  const ticks = [];
  for (let power = Math.ceil(low - 1e-9); power <= high + 1e-9; power += Math.ceil((high - low) / 8)) {
    ticks.push([pixel(scale(10 ** power)), `10${String(power + 0).replace(/./g, (sign) => SUPERSCRIPTS[sign])}`]);
  }
  return ticks;
}

/** The marks that a panel can draw, from data values. What has no place on the axes is left out. */
function marksOn(x, y) {
  const place = (xs, ys) =>
    Array.from(xs, (value, i) => [pixel(x(value)), pixel(y(ys[i]))]).filter((point) => point.every(Number.isFinite));
  const shows = (scale, at) => (at - scale.range()[0]) * (at - scale.range()[1]) <= 0;
  return {
    line(xs, ys, color, dashed) {
      const points = place(xs, ys)
        .map(String)
        .filter((point, i, all) => point !== all[i - 1]);
      return `<polyline points="${points.join(' ')}" stroke="${color}" stroke-width="1.6"${dashed ? ' stroke-dasharray="5 3"' : ''}/>`;
    },
    dots(xs, ys, color, size) {
      const points = place(xs, ys).filter(([left, top]) => shows(x, left) && shows(y, top));
      const path = [...new Set(points.map((point) => `M${point}h0`))].join('');
      return path && `<path d="${path}" stroke="${color}" stroke-width="${size}" stroke-linecap="round"/>`;
    },
  };
}

/** One chart in a box of the figure. `draw` takes the marks and returns those to show. */
export function renderPanel({ title, x: xAxis, y: yAxis, draw }, { left, top, width, height }) {
  const [w, h] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const [x, y] = [scaleOf(xAxis, [0, w]), scaleOf(yAxis, [h, 0])];
  const [xTicks, yTicks] = [ticksOf(x, xAxis), ticksOf(y, yAxis)];
  const grid = [...xTicks.map(([at]) => `M${at},0v${h}`), ...yTicks.map(([at]) => `M0,${at}h${w}`)].join('');
  return [
    `<g transform="translate(${left + MARGIN.left} ${top + MARGIN.top})">`,
    text(0, -8, title, 'font-weight="600"'),
    `<path d="${grid}" stroke="#eceef1"/>`,
    `<rect width="${w}" height="${h}" fill="none" stroke="#b6bcc4"/>`,
    ...xTicks.map(([at, label]) => text(at, h + 16, label, 'text-anchor="middle"')),
    ...yTicks.map(([at, label]) => text(-6, at + 4, label, 'text-anchor="end"')),
    text(w / 2, h + 33, xAxis.label, 'text-anchor="middle"'),
    text(-h / 2, -44, yAxis.label, 'text-anchor="middle" transform="rotate(-90)"'),
    `<svg width="${w}" height="${h}" fill="none">`,
    ...draw(marksOn(x, y)),
    '</svg></g>',
  ].join('\n');
}
