import { median } from 'd3-array';
import { launchChromium, openPage } from '../test/browser/support/chromium.js';
import { buildAndServe } from '../test/browser/support/site.js';

/** A frame while scrubbing, against deck.gl's own way to filter points by time, with the same colours and radii. */
export async function run() {
  const site = await buildAndServe('bench/draw-page');
  const browser = await launchChromium();
  try {
    const { page, problems } = await openPage(browser);
    const results = [];
    // deck.gl multisamples by default. In software that is a large part of our frame, and little of the stock layer's.
    for (const antialias of [true, false]) {
      await page.goto(site.url);
      results.push(...(await page.evaluate((antialias) => window.measure(antialias), antialias)));
    }
    if (problems.length > 0) throw new Error(problems.join('\n'));
    return results.map(({ share, antialias, events, ours, stock, adapter }) => ({
      work: `A frame while scrubbing ${events.toLocaleString('en')} events, ${share} in view${antialias ? '' : ', multisampling off for both'}`,
      ours: { name: 'EventClusterLayer', ms: median(ours) },
      reference: { name: 'ScatterplotLayer with DataFilterExtension', ms: median(stock) },
      ratio: median(stock) / median(ours),
      target: 'at least 10×',
      note: `1000×700 pixels, equal point sizes, on ${/swiftshader/i.test(adapter) ? 'a software adapter' : adapter}`,
    }));
  } finally {
    await browser.close();
    await site.close();
  }
}
