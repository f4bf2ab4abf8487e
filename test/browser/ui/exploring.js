import { expect, test } from 'vitest';
import { EVENTS, madeUpCsv, pairsCsv, SEQUENCES } from './catalogue.js';
import { button, centerOf, counts, drag, rows, slider, textOf, windowOf } from './driver.js';

const DAY = 86_400_000;
const dayOf = (time) => (time - Date.UTC(2000, 0, 1)) / DAY;
const viewOf = (page) => page.evaluate(() => window.control.getState());

export function exploring(browser) {
  test('the window is drawn, dragged, resized, zoomed and played, by pointer and by key', async () => {
    const page = await browser.portal({ csv: madeUpCsv() });
    await expect.poll(() => textOf(page, 'count')).toBe(`${EVENTS} events`);
    expect(await textOf(page, 'range')).toMatch(/^1 Jan 2000 ?– ?29 Dec 2009 UTC$/);
    const track = await page.locator('.epicluster-track').boundingBox();
    const at = (day) => [track.x + (track.width * day) / 3650, track.y + track.height / 2];
    const hundreds = async () => (await windowOf(page)).map((time) => Math.round(dayOf(time) / 100));

    await drag(page, at(800), at(1200));
    await expect.poll(hundreds).toEqual([8, 12]);
    await drag(page, at(1000), at(2000));
    await expect.poll(hundreds).toEqual([18, 22]);
    const [x, y] = await centerOf(slider(page, 'Window end'));
    await drag(page, [x, y], [x + at(300)[0] - at(0)[0], y]);
    await expect.poll(hundreds).toEqual([18, 25]);
    // The second sequence, and the background's one event every 9.15 days.
    expect(Math.abs(parseInt(await textOf(page, 'count')) - (60 + 700 / 9.15))).toBeLessThan(2);

    await slider(page, 'Window start').press('Home');
    await slider(page, 'Window end').press('PageDown');
    await expect.poll(hundreds).toEqual([0, 21]);
    await button(page, 'Next large event').click();
    expect(dayOf((await windowOf(page))[1])).toBeGreaterThan(SEQUENCES[2].day);

    await page.mouse.move(...at(1000));
    await page.mouse.wheel(0, -600);
    await expect
      .poll(async () => (await viewOf(page)).timeView?.map((time) => Math.round(dayOf(time) / 50)))
      .toEqual([15, 33]);
    await button(page, 'Show all time').click();

    await page.getByLabel('Window mode').selectOption('accumulating');
    await page.getByLabel('Speed').selectOption('0.1');
    await button(page, 'Loop').click();
    await button(page, 'Play').click();
    await expect.poll(async () => (await hundreds())[1]).toBeLessThan(30);
    const [, before] = await windowOf(page);
    await expect.poll(async () => (await windowOf(page))[1]).toBeGreaterThan(before);
    await slider(page, 'Time window').press('Space');
    await button(page, 'Play').waitFor();
    expect((await hundreds())[0]).toBe(0);
    expect(await viewOf(page)).toMatchObject({ timeMode: 'accumulating', speed: 0.1, loop: true });
  });

  test('clusters are sorted and chosen by key, and the legend follows the colours', async () => {
    const page = await browser.portal({ csv: madeUpCsv() });
    const first = async () => (await rows(page).first().innerText()).replace(/\s+/g, ' ');
    await expect.poll(first).toMatch(/^M6\.1 27 Sept? 2002 120 events/);
    await button(page, 'Magnitude').press('Enter');
    await expect.poll(first).toMatch(/^M6\.8 23 Jun 2005 60 events/);
    await page.getByRole('listbox').press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect.poll(() => textOf(page, 'detail')).toMatch(/M6\.1.*Events 120.*Foreshocks 0 Aftershocks 119/);
    await page.keyboard.press('Escape');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect.poll(() => textOf(page, 'detail')).toMatch(/M5\.9.*Southby.*Events 30/);
    await page.getByRole('tab', { name: 'Clusters' }).press('ArrowLeft');
    await page.getByRole('tabpanel', { name: 'Export' }).waitFor();

    await button(page, 'Display options').click();
    await page.getByLabel('Colour by').selectOption('role');
    expect(await textOf(page, 'legend')).toContain('Foreshock Mainshock Aftershock Single');
    await page.getByLabel('Colour by').selectOption('time');
    expect(await textOf(page, 'legend')).toContain('1 Jan 2000 29 Dec 2009');
    await page.getByLabel('Outlines', { exact: true }).click();
    await page.getByLabel('View', { exact: true }).selectOption('depth');
    expect(await viewOf(page)).toMatchObject({ colorBy: 'time', outlines: true, height: 'depth' });
  });

  test('of thousands of clusters only the rows in sight exist, and the last can be reached', async () => {
    const page = await browser.portal({ csv: pairsCsv(3000), detect: { method: 'window' } });
    await expect.poll(() => counts(page)).toEqual({ events: 6000, clusters: 3000, background: 3000 });
    await page.getByRole('listbox').hover();
    await page.mouse.wheel(0, 50_000);
    await expect.poll(async () => Number(await rows(page).last().getAttribute('aria-posinset'))).toBeGreaterThan(1000);
    expect(await rows(page).count()).toBeLessThan(25);
    await page.getByRole('listbox').press('End');
    await page.keyboard.press('Enter');
    // The last pair comes 2,999 days after the first.
    await expect.poll(() => textOf(page, 'detail-title')).toBe('M3.0 · 18 Mar 2008');
  });
}
