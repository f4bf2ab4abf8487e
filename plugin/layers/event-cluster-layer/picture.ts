import type { RenderPass } from '@luma.gl/core';
import { bisectLeft } from 'd3-array';
import type { Catalog } from '../../../src/catalog/types.ts';
import type { Detection } from '../../../src/methods/types.ts';
import { bySize, clusterColor } from '../../colors/clusters.ts';
import { eventColors, type ColorOptions } from '../../colors/events.ts';
import { QUAD_VERTICES, quadAttributes, quadEvents, splitBySize } from './marks.ts';
import type { Meshes } from './meshes.ts';
import type { OwnProps } from './props.ts';
import { regionOf, type Region } from './region.ts';
import { addLinks, addStem, Shapes, type RankedCluster } from './shapes.ts';
import { clusterTiers, emphasisOf, sortIntoTiers, TIERS, type TieredEvents } from './tiers.ts';
import type { FrameUniforms } from './uniforms.ts';
import { colorsAt, eventAttributes } from './vertices.ts';

/** All that the buffers depend on, but for the catalogue. */
export type Look = ColorOptions &
  Pick<Required<OwnProps>, 'selectedCluster' | 'outlines' | 'height'> & { detection: Detection };

/** So many of the largest clusters can have a ring, a stem and an outline. */
const MARKED_CLUSTERS = 2000;

/** The run of ascending `events`, between two offsets, that lies in the window. */
const runInWindow = (events: Uint32Array, range: readonly number[], start?: number, end?: number): number[] =>
  range.map((event) => bisectLeft(events, event, start, end));

/** One catalogue on the GPU. Its places and times are uploaded once, and the rest when what it shows changes. */
export class Picture {
  readonly catalog: Catalog;
  readonly region: Region;
  private readonly meshes: Meshes;
  private readonly sizes: ReturnType<typeof splitBySize>;
  private look?: Look;
  private ranking!: Uint32Array;
  private selected = -1;
  private colors!: Uint8Array;
  private sprites!: TieredEvents;
  private discs!: TieredEvents;
  private ringed!: Uint32Array;
  private vertexCounts = { lines: 0, fills: 0 };

  constructor(catalog: Catalog, meshes: Meshes) {
    this.catalog = catalog;
    this.meshes = meshes;
    this.region = regionOf(catalog);
    this.sizes = splitBySize(catalog);
    meshes.sprites.setAttributes(eventAttributes(catalog, this.region));
  }

  update(look: Look): void {
    const changed = (...keys: (keyof Look)[]): boolean => keys.some((key) => look[key] !== this.look?.[key]);
    const followsDetection = look.colorBy !== 'time' && !(look.colorBy === 'depth' && this.catalog.depth);
    const recolor = changed('colorBy', 'theme') || (followsDetection && changed('detection', 'clusterColors'));
    const reorder = changed('detection', 'selectedCluster');

    if (changed('detection')) this.ranking = bySize(look.detection.clusters);
    if (reorder) this.reorder(look);
    if (recolor) {
      this.colors = eventColors(this.catalog, look.detection, look);
      this.meshes.sprites.setAttributes({ color: this.colors });
    }
    if (reorder || recolor) {
      this.meshes.discs.setAttributes({ color: colorsAt(this.colors, quadEvents(this.discs.events)) });
    }
    if (reorder || changed('clusterColors', 'theme', 'outlines', 'height')) this.reshape(look);
    this.look = look;
  }

  draw(renderPass: RenderPass, frame: FrameUniforms, longitudeShift: number, isPicking: boolean): void {
    const { sprites, discs, rings, lines, fills } = this.meshes;
    const plain = { ...frame, longitudeShift, opacity: 1, muting: 0, radiusScale: 1 };
    const asQuads = (run: number[]): number[] => run.map((offset) => QUAD_VERTICES * offset);

    TIERS.forEach((tier, i) => {
      if (tier === (this.selected < 0 ? 'minor' : 'selected') && !isPicking) {
        fills.draw(renderPass, [0, this.vertexCounts.fills], plain);
        lines.draw(renderPass, [0, this.vertexCounts.lines], plain);
      }
      const uniforms = { ...plain, ...emphasisOf(tier, this.look!.colorBy, this.selected >= 0) };
      const run = ({ events, starts }: TieredEvents): number[] =>
        runInWindow(events, frame.range, starts[i], starts[i + 1]);
      sprites.draw(renderPass, run(this.sprites), uniforms);
      discs.draw(renderPass, asQuads(run(this.discs)), uniforms);
    });
    rings.draw(renderPass, asQuads(runInWindow(this.ringed, frame.range)), plain);
  }

  /** The clusters that stand out: the selected one alone, else the largest. */
  private marked({ detection, clusterColors, theme }: Look): RankedCluster[] {
    const indices = this.selected < 0 ? this.ranking.subarray(0, MARKED_CLUSTERS) : [this.selected];
    return Array.from(indices, (index, rank) => {
      const cluster = detection.clusters[index];
      return { ...cluster, rank, color: clusterColor(clusterColors, cluster.key, theme) };
    });
  }

  private reorder(look: Look): void {
    const { catalog, region, meshes } = this;
    const { detection, selectedCluster } = look;
    this.selected = detection.clusters.findIndex(({ key }) => key === selectedCluster);
    const tiers = clusterTiers(this.ranking, this.selected);
    this.sprites = sortIntoTiers(this.sizes.small, detection, tiers);
    this.discs = sortIntoTiers(this.sizes.large, detection, tiers);
    const ranks = new Map(this.marked(look).map(({ mainshock, rank }) => [mainshock, rank]));
    this.ringed = Uint32Array.from(ranks.keys()).sort();

    meshes.sprites.setIndices(this.sprites.events);
    meshes.discs.setAttributes(quadAttributes(catalog, region, this.discs.events));
    meshes.rings.setAttributes(quadAttributes(catalog, region, this.ringed, ranks));
  }

  private reshape(look: Look): void {
    const { catalog, region, selected } = this;
    const { detection } = look;
    const marked = this.marked(look);
    const lines = new Shapes();
    const fills = new Shapes();
    if (look.height !== 'flat') for (const cluster of marked) addStem(lines, catalog, region, cluster);
    if (selected >= 0) {
      const members = new Uint32Array(catalog.length).map((_, i) => i).filter((i) => detection.cluster[i] === selected);
      addLinks(lines, catalog, detection, region, members, marked[0].color);
    }
    this.meshes.lines.setAttributes(lines.attributes(catalog, region));
    this.meshes.fills.setAttributes(fills.attributes(catalog, region));
    this.vertexCounts = { lines: lines.length, fills: fills.length };
  }
}
