import { firstAtOrAfter } from '../../../src/catalog/time.ts';
import type { Catalog } from '../../../src/catalog/types.ts';
import type { State } from '../../state/types.ts';
import { type Context, follow, oncePerFrame, onResize } from '../context.ts';
import { element } from '../dom.ts';
import { backgroundBefore, membersOf, selectedIndex } from '../lookup.ts';
import { colorOfCluster, type Inks, inksOf } from '../paint.ts';
import { timeTicks } from '../time-ticks.ts';
import { type Bins, binsOf } from './bins.ts';
import { largeEvents } from './large-events.ts';
import { clamp, spanOf } from './ranges.ts';

/** The bands above and below the bars, which the stylesheet's window leaves clear. */
const MARKS_PX = 16;
const AXIS_PX = 18;
const NARROWEST_BAR_PX = 3.5;

interface Sheet {
  pen: CanvasRenderingContext2D;
  width: number;
  /** The bars' baseline. */
  floor: number;
  inks: Inks;
  xOf: (time: number) => number;
}

interface Series {
  color: string;
  counts: number[];
}

const differences = (sums: number[]): number[] => sums.slice(1).map((sum, bin) => sum - sums[bin]);

/** Heights follow the square root, or one sequence would flatten all the years around it. */
function drawBars({ pen, floor, xOf }: Sheet, { start, widthMs }: Bins, peak: number, series: Series[]): void {
  const snap = (x: number): number => Math.round(x * devicePixelRatio) / devicePixelRatio;
  for (const { color, counts } of series) {
    pen.fillStyle = color;
    counts.forEach((count, bin) => {
      if (count === 0) return;
      const [left, right] = [bin, bin + 1].map((edge) => snap(xOf(start + edge * widthMs)));
      const height = snap(Math.max(1, (floor - MARKS_PX - 3) * Math.sqrt(count / peak)));
      pen.fillRect(left, floor - height, right - left - 1, height);
    });
  }
}

function drawAxis({ pen, width, floor, inks, xOf }: Sheet, { store, format }: Context): void {
  pen.fillStyle = inks.muted;
  pen.font = `11px ${inks.font}`;
  let clearFrom = 0;
  for (const { time, label } of timeTicks(store.get().timeView, Math.min(12, width / 70), format)) {
    const x = Math.round(xOf(time));
    const half = pen.measureText(label).width / 2;
    pen.fillRect(x, floor, 1, 4);
    if (x - half < clearFrom || x + half > width) continue;
    pen.fillText(label, x - half, floor + AXIS_PX - 2);
    clearFrom = x + half + 8;
  }
}

function drawMarks({ pen, width, floor, inks, xOf }: Sheet, { store, format }: Context, catalog: Catalog): void {
  pen.font = `600 10px ${inks.font}`;
  const taken: [left: number, right: number][] = [];
  for (const event of largeEvents(catalog, store.get().timeView)) {
    const label = format.magnitude(catalog.magnitude?.[event]);
    const x = Math.round(clamp(xOf(catalog.time[event]), [3, width - 3]));
    const length = pen.measureText(label).width;
    const left = x + length + 6 > width ? x - length - 6 : x + 6;
    const box: (typeof taken)[number] = [Math.min(x - 3, left), Math.max(x + 3, left + length)];
    if (taken.some(([from, to]) => box[0] < to + 4 && box[1] > from - 4)) continue;
    taken.push(box);
    pen.fillStyle = pen.strokeStyle = inks.text;
    pen.fillText(label, left, 10.5);
    pen.beginPath();
    pen.arc(x, 7, 2.5, 0, 2 * Math.PI);
    pen.stroke();
    pen.globalAlpha = 0.2;
    pen.fillRect(x - 0.5, 10, 1, floor - 10);
    pen.globalAlpha = 1;
  }
}

function selectionOf(state: State): { color: string; times: Float64Array } | undefined {
  const { result, selectedCluster, theme } = state;
  const index = selectedIndex(state);
  if (!result || selectedCluster === null || index < 0) return undefined;
  const times = Float64Array.from(membersOf(result, index), (event) => result.catalog.time[event]);
  return { color: colorOfCluster(result, selectedCluster, theme), times };
}

/** Counts over time, clustered events stacked on background ones, with the large events marked. */
export function histogram(context: Context, onScale: (peak: number, widthMs: number) => void): HTMLCanvasElement {
  const canvas = element('canvas', 'histogram', { role: 'img', 'aria-label': context.t('histogram') });
  let selection: ReturnType<typeof selectionOf>;

  function draw(): void {
    const { result, timeView, theme } = context.store.get();
    const { clientWidth: width, clientHeight: height } = canvas;
    const pen = canvas.getContext('2d');
    if (!result || !pen || width === 0) return;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
    const inks = inksOf(canvas, theme);
    const xOf = (time: number): number => ((time - timeView[0]) / (spanOf(timeView) || 1)) * width;
    const sheet = { pen, width, floor: height - AXIS_PX, inks, xOf };

    const bins = binsOf(result.catalog.time, timeView, width / NARROWEST_BAR_PX);
    const all = differences(bins.edges);
    const peak = Math.max(...all);
    const background = backgroundBefore(result.detection);
    drawMarks(sheet, context, result.catalog);
    pen.globalAlpha = selection ? 0.35 : 1;
    drawBars(sheet, bins, peak, [
      { color: selection ? inks.background : inks.clustered, counts: all },
      { color: inks.background, counts: differences(bins.edges.map((edge) => background[edge])) },
    ]);
    pen.globalAlpha = 1;
    if (selection) {
      const { color, times } = selection;
      const edges = bins.edges.map((_, bin) => firstAtOrAfter(times, bins.start + bin * bins.widthMs));
      drawBars(sheet, bins, peak, [{ color, counts: differences(edges) }]);
    }
    drawAxis(sheet, context);
    onScale(peak, bins.widthMs);
  }

  const drawSoon = oncePerFrame(context, draw);
  follow(context, ['result', 'selectedCluster', 'theme'], (state) => (selection = selectionOf(state)));
  follow(context, ['result', 'selectedCluster', 'theme', 'timeView'], drawSoon);
  onResize(context, [canvas], drawSoon);
  return canvas;
}
