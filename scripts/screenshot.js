import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium, openPage } from '../test/browser/support/chromium.js';
import { buildDemo } from './build-demo.js';
import { DATA_FOLDER } from './data-folder.js';
import { importSource } from './import-source.js';
import { fromRoot } from './vite/source.js';

// Retakes the README's picture: the explorer as it opens on Southern California, or on the file that is given.
const source = process.argv[2] ?? join(DATA_FOLDER, 'catalogs/socal-m2.5.csv');
if (!existsSync(source)) {
  console.error(`${source} does not exist. Name a catalogue: npm run screenshot -- FILE`);
  process.exit(1);
}

const [folder, { view }, browser] = await Promise.all([buildDemo(), importSource('src/cli/view.ts'), launchChromium()]);
const viewer = await view({ source, folder, open: false });
try {
  const screen = { viewport: { width: 1280, height: 860 }, deviceScaleFactor: 1.5, colorScheme: 'dark' };
  const { page, problems } = await openPage(browser, screen);
  page.setDefaultTimeout(300_000);
  await page.goto(`${viewer.url}&basemap=offline`);
  await page.waitForURL(/#v1=/);
  await page.locator('[data-basemap-ready]').waitFor();
  if (problems.length > 0) throw new Error(problems.join('\n'));
  mkdirSync(fromRoot('docs/images'), { recursive: true });
  await page.screenshot({ path: fromRoot('docs/images/explorer.png') });
} finally {
  await Promise.all([browser.close(), viewer.close()]);
}
