import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium, openPage } from '../support/chromium.js';
import { buildAndServe } from '../support/site.js';
import { csvOf, QUAKES } from './quakes.js';

/** The policy in docs/embedding.md. Every page and worker of these tests runs under it. */
export const POLICY = "default-src 'self'; img-src 'self' data: blob:";

/** Answers to `/data/NAME`: a body, or a function that takes the request and response. Reset after each test. */
export const files = new Map();
/** The requests for them. */
export const requests = [];

let site;
let browser;
let opened = [];

export const getSite = () => site;

function serveFile(request, response) {
  const file = files.get(new URL(request.url, site.url).pathname.replace('/data/', ''));
  requests.push({ url: request.url, headers: request.headers, at: Date.now() });
  if (typeof file === 'function') return file(request, response);
  response.writeHead(file === undefined ? 404 : 200, { 'cache-control': 'max-age=3600' }).end(file);
}

function reset() {
  files.clear();
  files.set('quakes.csv', csvOf(QUAKES));
}

export function usePortal() {
  beforeAll(async () => {
    reset();
    const headers = { 'content-security-policy': POLICY };
    site = await buildAndServe('test/browser/control/page', { mounts: { '/data/': serveFile }, headers });
    browser = await launchChromium({ webgpu: true });
  });
  afterEach(async () => {
    const pages = opened;
    opened = [];
    await Promise.all(pages.map(({ page }) => page.context().close()));
    reset();
    for (const { problems, expected } of pages) {
      expect(problems.filter((problem) => !expected?.test(problem))).toEqual([]);
    }
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));
}

/** The portal's page, with no map yet. Any console error fails the test, unless it matches `expected`. */
export async function openPortal({ expected, before, url = site.url, ...context } = {}) {
  const { page, problems } = await openPage(browser, { viewport: { width: 400, height: 300 }, ...context });
  opened.push({ page, problems, expected });
  await before?.(page);
  await page.goto(url);
  // By now the last test's last poll has come in.
  requests.length = 0;
  return page;
}

/** A page with the globals `map` and `EpiclusterControl`. */
export async function openMap({ map: mapOptions, ...options } = {}) {
  const page = await openPortal(options);
  await page.evaluate(async (mapOptions) => {
    const { portal } = window;
    const [map, plugin] = await Promise.all([portal.createMap(mapOptions), portal.loadPlugin(), portal.loadStyles()]);
    Object.assign(window, { map, EpiclusterControl: plugin.EpiclusterControl });
  }, mapOptions);
  return page;
}

/** Adds the global `control`, by default with no widgets, and waits for its result. `errors` collects its error events. */
export function addControl(page, options) {
  return page.evaluate(async (options) => {
    window.errors = [];
    window.control = new window.EpiclusterControl({ data: 'data/quakes.csv', ui: false, ...options });
    window.map.addControl(window.control.on('error', ({ error }) => window.errors.push(error)));
    await window.control.once('detect');
  }, options);
}

export async function openControl(controlOptions, pageOptions) {
  const page = await openMap(pageOptions);
  await addControl(page, controlOptions);
  return page;
}

export const pointOf = (page, { x, y }) => page.evaluate((place) => ({ ...window.map.project(place) }), [x, y]);

export function pixelOf(png, { x, y }) {
  const { data, width } = PNG.sync.read(png);
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(at, at + 3)];
}

export const colorAt = async (page, place) => pixelOf(await page.screenshot(), await pointOf(page, place));

export function kindOf(rgb) {
  if (Math.max(...rgb) - Math.min(...rgb) > 60) return 'colour';
  return Math.min(...rgb) > 245 ? 'nothing' : 'grey';
}

/** Waits until a place is drawn in a 'colour', in 'grey', or shows 'nothing'. */
export const expectAt = (page, place, kind) => expect.poll(async () => kindOf(await colorAt(page, place))).toBe(kind);

export const poll = (page, read, argument) => expect.poll(() => page.evaluate(read, argument));

export const frames = (page, count) =>
  page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);
