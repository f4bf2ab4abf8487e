import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { view } from '../../src/cli/view.ts';

const NAME = 'L’Aquila #1 100%.html';
let root;

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'epicluster-view-'));
  mkdirSync(join(root, 'explorer/assets'), { recursive: true });
  const files = { 'explorer/index.html': 'page', 'explorer/assets/a.js': 'code', [NAME]: 'events', 'other.csv': 'no' };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
});
afterAll(() => rmSync(root, { recursive: true }));

async function start(options) {
  const viewer = await view({ source: join(root, NAME), open: false, folder: join(root, 'explorer'), ...options });
  onTestFinished(viewer.close);
  return new URL(viewer.url);
}

/** Sends the path and the headers as they are, which `fetch` would tidy. */
async function request({ hostname, port }, path, headers) {
  const response = await new Promise((resolve, reject) => {
    get({ hostname, port, path, headers }, resolve).on('error', reject);
  });
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) };
}

test('the explorer and the one file are served on 127.0.0.1, the file as mere bytes', async () => {
  const url = await start();
  expect(url.hostname).toBe('127.0.0.1');
  expect(await request(url, `/${url.search}`)).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'page' });
  expect(await request(url, '/assets/a.js')).toMatchObject({ type: 'text/javascript; charset=utf-8', body: 'code' });
  const { pathname } = new URL(url.searchParams.get('src'), url);
  expect(await request(url, pathname)).toEqual({ status: 200, type: 'application/octet-stream', body: 'events' });
});

test('no other path is served', async () => {
  const url = await start();
  for (const path of ['/data/other.csv', '/../other.csv', '/assets/..%2f..%2fother.csv', '/assets', '/%', '/%00']) {
    expect(await request(url, path), path).toMatchObject({ status: 404 });
  }
});

test('a request under another host name is refused, and so is a write', async () => {
  const url = await start();
  expect(await request(url, '/', { host: `localhost:${url.port}` })).toMatchObject({ status: 200 });
  expect(await request(url, '/', { host: `localhost.example:${url.port}` })).toMatchObject({ status: 403 });
  expect((await fetch(url, { method: 'PUT' })).status).toBe(405);
});

test('a URL is left for the page to fetch, and no source leaves the address bare', async () => {
  const source = 'https://example.org/query?format=csv&minmag=3';
  expect((await start({ source })).searchParams.get('src')).toBe(source);
  expect((await start({ source: undefined })).search).toBe('');
});

test('a missing file, a folder, a bad port and a taken port are errors', async () => {
  await expect(start({ source: join(root, 'missing.csv') })).rejects.toMatchObject({ code: 'ENOENT' });
  await expect(start({ source: root })).rejects.toThrow('must be a file or a URL');
  await expect(start({ port: 70_000 })).rejects.toThrow('port must be');
  await expect(start({ port: Number((await start()).port) })).rejects.toMatchObject({ code: 'EADDRINUSE' });
});
