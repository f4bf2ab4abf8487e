/* global control, map, portal, census, errors, EpiclusterControl */
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { installCensus } from './census.js';
import { addControl, colorAt, expectAt, files, openControl, openMap, openPortal, poll } from './portal.js';
import { csvOf, EAST, LONERS, WEST } from './quakes.js';

const EMPTY = { x: 12.25, y: 45 };
const CREAM = [255, 252, 248];

/** A Terrarium tile of level ground, 2,048 m up. */
function plateau() {
  const png = new PNG({ width: 256, height: 256 });
  png.data.fill(Buffer.from([136, 0, 0, 255]));
  return PNG.sync.write(png);
}

/** A map that has come to rest, and its census. */
async function openCountedMap() {
  const page = await openMap({ before: (page) => page.addInitScript(installCensus) });
  let before;
  await expect.poll(async () => (before = await page.evaluate(() => census()))).toMatchObject({ timers: 0, frames: 0 });
  return { page, before };
}

describe.each([
  ['overlaid', false],
  ['interleaved', true],
])('a good guest, %s', (_, interleaved) => {
  test('survives a new style, a resize, terrain and every projection', async () => {
    files.set('plateau.png', plateau());
    const page = await openControl({ interleaved });
    await page.evaluate((rgb) => void map.setStyle(portal.plainStyle(`rgb(${rgb})`), { diff: false }), CREAM);
    await expect.poll(() => colorAt(page, EMPTY)).toEqual(CREAM);
    await expectAt(page, WEST, 'colour');

    await page.setViewportSize({ width: 520, height: 340 });
    await poll(page, () => map.getCanvas().clientWidth).toBe(520);
    await expectAt(page, EAST, 'colour');

    await page.evaluate(async () => {
      const tiles = [`${location.origin}/data/plateau.png?{z}/{x}/{y}`];
      map.addSource('dem', { type: 'raster-dem', tiles, tileSize: 256, encoding: 'terrarium', maxzoom: 2 });
      await map.setTerrain({ source: 'dem' }).once('idle');
    });
    expect(await page.evaluate(() => map.queryTerrainElevation([11, 42]))).toBeCloseTo(2048, 0);
    await expectAt(page, WEST, 'colour');

    // Far from the centre, where the projections put it in different places.
    await page.evaluate(() => void map.setTerrain(null).jumpTo({ center: [40, 30], zoom: 2 }));
    await page.evaluate(() => control.setTimeRange(['2020-01-01', '2020-12-31']));
    for (const type of ['globe', 'mercator', 'vertical-perspective']) {
      await page.evaluate((type) => map.setProjection({ type }).once('idle').then(Boolean), type);
      await expectAt(page, WEST, 'colour');
    }
    await page.evaluate(() => void map.setPaintProperty('ground', 'background-color', '#fff'));
    await expect.poll(() => colorAt(page, { x: 40, y: 30 })).toEqual([255, 255, 255]);
    await expectAt(page, WEST, 'colour');
    expect(await page.evaluate(() => errors.map(String))).toEqual([]);
  });

  test('draws again after every WebGL context is lost', async () => {
    const page = await openControl({ interleaved });
    await expectAt(page, WEST, 'colour');
    await page.evaluate(async (rgb) => {
      const [own, ...others] = [...document.querySelectorAll('canvas')].map((canvas) =>
        canvas.getContext('webgl2').getExtension('WEBGL_lose_context'),
      );
      for (const extension of [own, ...others]) extension.loseContext();
      await map.once('webglcontextlost');
      control.setTimeRange(['2021-01-01', '2022-12-31']);
      await new Promise(requestAnimationFrame);
      own.restoreContext();
      await map.once('idle');
      map.setPaintProperty('ground', 'background-color', `rgb(${rgb})`);
    }, CREAM);
    await expectAt(page, EAST, 'colour');
    await expectAt(page, WEST, 'nothing');
    await expect.poll(() => colorAt(page, EMPTY)).toEqual(CREAM);
  });

  test("works beside the portal's own interleaved deck.gl overlay, and leaves it be", async () => {
    const page = await openMap();
    await page.evaluate(({ x, y }) => {
      const dot = { data: [[x, y]], getPosition: (it) => it, radiusMinPixels: 8, getFillColor: [255, 0, 255] };
      map.addControl(new portal.MapLibreOverlay({ interleaved: true, layers: [new portal.ScatterplotLayer(dot)] }));
    }, EMPTY);
    await addControl(page, { interleaved });
    await expectAt(page, WEST, 'colour');
    await expect.poll(() => colorAt(page, EMPTY)).toEqual([255, 0, 255]);
    await page.evaluate(() => void map.removeControl(control));
    await expectAt(page, WEST, 'nothing');
    expect(await colorAt(page, EMPTY)).toEqual([255, 0, 255]);
  });
});

describe('a good guest', () => {
  test("keeps under the map's markers, and when interleaved under beforeId, in a new style too", async () => {
    const page = await openControl();
    await expectAt(page, WEST, 'colour');
    await page.evaluate(({ x, y }) => {
      const element = document.createElement('div');
      element.style.cssText = 'width: 30px; height: 30px; background: #000';
      window.marker = new portal.Marker({ element }).setLngLat([x, y]).addTo(map);
    }, WEST);
    await expect.poll(() => colorAt(page, WEST)).toEqual([0, 0, 0]);

    await page.evaluate(() => void (window.marker.remove(), map.removeControl(control)));
    await addControl(page, { interleaved: { beforeId: 'veil' } });
    await expectAt(page, WEST, 'colour');
    await page.evaluate(() => {
      const style = portal.plainStyle();
      style.layers.push({ id: 'veil', type: 'background', paint: { 'background-color': 'rgb(0 0 0 / 90%)' } });
      map.setStyle(style, { diff: false });
    });
    await poll(page, () => map.getLayersOrder()).toEqual(['ground', expect.stringContaining('deck'), 'veil']);
    await page.evaluate(() => void map.removeControl(control));
    expect(await page.evaluate(() => map.getLayersOrder())).toEqual(['ground', 'veil']);
  });

  test('works twice on a page, on one map or two', async () => {
    files.set(
      'moved.csv',
      csvOf([WEST, { ...WEST, id: 'next', time: WEST.time + 1 }].map((it) => ({ ...it, ...EMPTY }))),
    );
    const page = await openControl({ ui: { timeline: false } });
    await page.evaluate(async () => {
      const container = document.body.appendChild(document.createElement('div'));
      container.style.cssText = 'top: 300px; height: 100px';
      window.others = [0, 1].map(() => new EpiclusterControl({ ui: false, fitBounds: false }));
      map.addControl(window.others[0]);
      (await portal.createMap({ container })).addControl(window.others[1]);
      await Promise.all([window.others[0].setData('data/moved.csv'), window.others[1].setData('data/quakes.csv')]);
      await window.others[1].setFilter({ minMagnitude: 5.8 });
    });
    const lengths = () => [control, ...window.others].map((it) => it.getCatalog().length);
    expect(await page.evaluate(lengths)).toEqual([42, 2, 1]);
    await page.evaluate(() => void map.removeControl(control));
    await expectAt(page, EMPTY, 'colour');
    await expectAt(page, LONERS[7], 'nothing');
  });

  test('sets no global, and its CSS touches nothing else', async () => {
    const page = await openPortal();
    const { added, selectors } = await page.evaluate(async () => {
      const map = await portal.createMap();
      const [names, sheets] = [Reflect.ownKeys(window), [...document.styleSheets]];
      const [{ EpiclusterControl }] = await Promise.all([portal.loadPlugin(), portal.loadStyles()]);
      const control = new EpiclusterControl({ data: 'data/quakes.csv' });
      map.addControl(control);
      await control.once('detect');
      await map.once('idle');
      const selectorsOf = (rules) =>
        [...rules].flatMap((rule) => rule.selectorText ?? selectorsOf(rule.cssRules ?? []));
      const own = [...document.styleSheets, ...document.adoptedStyleSheets].filter((it) => !sheets.includes(it));
      return {
        added: Reflect.ownKeys(window).filter((name) => !names.includes(name)),
        selectors: own.flatMap((sheet) => selectorsOf(sheet.cssRules)),
      };
    });
    expect(added).toEqual([]);
    expect(selectors.length).toBeGreaterThan(10);
    const each = selectors.flatMap((list) => list.split(/,(?![^(]*\))/));
    expect(each.filter((selector) => !selector.includes('.epicluster-'))).toEqual([]);
  });

  test('twenty rounds of adding and removing leave no worker, context, listener, timer or element', async () => {
    const { page, before } = await openCountedMap();
    const busiest = await page.evaluate(async () => {
      let busiest;
      for (let round = 0; round < 20; round++) {
        const control = new EpiclusterControl({ data: 'data/quakes.csv', refreshSeconds: 3600 });
        map.addControl(control);
        // Removed at once, while reading, and while playing, in turn.
        if (round % 4 === 1) await control.once('progress');
        if (round % 4 === 3) {
          control.play();
          await control.once('detect');
          await control.once('timechange');
          busiest = census();
        }
        map.removeControl(control);
        if (round % 4 === 2) await new Promise(requestAnimationFrame);
      }
      return busiest;
    });
    expect(busiest.workers).toBe(before.workers + 1);
    expect(busiest.contexts).toBeGreaterThan(before.contexts);
    await poll(page, () => census()).toEqual(before);
    await expect.poll(() => page.workers().length).toBe(before.workers);
  });

  test("interleaved, each round leaves only the one device that deck.gl keeps on the map's context", async () => {
    const { page, before } = await openCountedMap();
    for (let round = 0; round < 2; round++) {
      await addControl(page, { interleaved: true });
      await expectAt(page, WEST, 'colour');
      await page.evaluate(() => void map.removeControl(control));
    }
    // The device watches the canvas's size, its visibility and the screen's resolution.
    const device = { observers: before.observers + 2, listeners: [...before.listeners, 'change'] };
    await poll(page, () => census()).toEqual({ ...before, ...device });
  });
});
