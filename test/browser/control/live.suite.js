/* global control, map, errors */
import { describe, expect, test } from 'vitest';
import { colorAt, expectAt, files, frames, openControl, openMap, poll, requests } from './portal.js';
import { csvOf, EAST, LONERS, QUAKES, WEST } from './quakes.js';

const length = () => control.getCatalog()?.length;

describe('live data', () => {
  test('new, revised and withdrawn events show, and the view, selection and colours stay', async () => {
    const page = await openControl({ refreshSeconds: 0.1 });
    await page.evaluate(() => {
      window.detections = 0;
      control.on('detect', () => window.detections++).setState({ version: 1, selectedCluster: 'east' });
      map.jumpTo({ center: [14, 43], zoom: 5 });
    });
    await expectAt(page, EAST, 'colour');
    await expect.poll(() => requests.length).toBeGreaterThan(2);
    expect(await page.evaluate(() => window.detections)).toBe(0);
    const hue = (rgb) => rgb.indexOf(Math.max(...rgb)) + 3 * rgb.indexOf(Math.min(...rgb));
    const before = hue(await colorAt(page, EAST));

    // The eastern cluster gains a new mainshock, and so a new key, and becomes the largest.
    const larger = Array.from({ length: 9 }, (_, i) => ({
      ...EAST,
      id: `new-${i}`,
      time: EAST.time + 1e7 + i,
      mag: 3,
    }));
    const latest = { ...LONERS[0], id: 'latest', time: Date.UTC(2023, 0, 1) };
    const revised = QUAKES.map((event) =>
      event.id === 'west' ? { ...event, mag: 6.2, time: WEST.time + 500 } : event,
    );
    larger[0].mag = 6.5;
    files.set('quakes.csv', csvOf([...revised.filter(({ id }) => id !== 'lone-3'), ...larger, latest]));

    await poll(page, length).toBe(42 - 1 + 9 + 1);
    const after = await page.evaluate(() => {
      const { id, magnitude } = control.getCatalog();
      const { selectedCluster, camera } = control.getState();
      const revised = magnitude[id.indexOf('west')];
      return { revised, withdrawn: !id.includes('lone-3'), selectedCluster, camera, end: control.getTimeRange()[1] };
    });
    expect(after).toMatchObject({ revised: 6.2, withdrawn: true, selectedCluster: 'new-0', end: latest.time });
    expect(after.camera).toMatchObject({ center: [14, 43], zoom: 5 });
    await frames(page, 3);
    expect(hue(await colorAt(page, EAST))).toBe(before);
  });

  test('a failed poll keeps the data and shows its age, and polling goes on', async () => {
    const page = await openControl({ refreshSeconds: 0.1, ui: true }, { expected: /404/ });
    files.delete('quakes.csv');
    await poll(page, () => errors.length).toBeGreaterThan(1);
    expect(await page.evaluate(length)).toBe(42);
    await expect.poll(() => page.locator('.epicluster-ui').innerText()).toMatch(/not answering.* ago/);
    files.set('quakes.csv', csvOf(LONERS));
    await poll(page, length).toBe(20);
  });

  test('a hidden tab does not poll, and catches up when it shows, even after a first load that failed', async () => {
    const setHidden = (hidden) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    };
    const page = await openMap({ expected: /404/ });
    await page.evaluate(setHidden, true);
    await page.evaluate(async () => {
      window.control = new window.EpiclusterControl({ data: 'data/late.csv', refreshSeconds: 0.001, ui: false });
      map.addControl(control);
      await control.once('error');
    });
    files.set('late.csv', csvOf(QUAKES));
    await frames(page, 20);
    expect(requests).toHaveLength(1);
    await page.evaluate(setHidden, false);
    await poll(page, length).toBe(42);
    await expectAt(page, WEST, 'colour');
  });
});
