/* global control, portal, EpiclusterControl */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { serve } from '../support/site.js';
import { getSite, openControl, openMap, openPortal, POLICY } from './portal.js';

const workerPath = () =>
  `assets/${readdirSync(join(getSite().outDir, 'assets')).find((name) => name.startsWith('worker-'))}`;

function detectOn(backend) {
  const describe = ({ backend, cluster, background }) => ({ backend, labels: [[...cluster], [...background]] });
  return control.setDetectOptions({ backend }).then(describe);
}

/** Runs in the worker, where a GPU device is then lost in mid-job while `losesDevices` is set. */
function trackDevices() {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    const device = await requestDevice.apply(this, args);
    const { submit } = device.queue;
    device.queue.submit = function (commands) {
      if (self.losesDevices) device.destroy();
      return submit.call(this, commands);
    };
    return device;
  };
}

describe('the worker', () => {
  test('under a policy with no eval and no inline script, both GPU backends give the labels of the CPU', async () => {
    const page = await openControl({ detect: { backend: 'cpu' } });
    const policies = [getSite().url, getSite().url + workerPath()].map(async (url) => (await fetch(url)).headers);
    for (const headers of await Promise.all(policies)) expect(headers.get('content-security-policy')).toBe(POLICY);
    const { labels } = await page.evaluate(detectOn, 'cpu');
    expect(await page.evaluate(detectOn, 'webgpu')).toEqual({ backend: 'webgpu', labels });
    expect(await page.evaluate(detectOn, 'webgl2')).toEqual({ backend: 'webgl2', labels });
  });

  test('a lost GPU device fails that detection alone', async () => {
    const page = await openControl({ detect: { backend: 'cpu' } });
    const worker = page.workers().find((it) => it.url().endsWith(workerPath()));
    const { labels } = await page.evaluate(detectOn, 'cpu');
    await worker.evaluate(trackDevices);
    await worker.evaluate(() => (self.losesDevices = true));
    const lost = await page.evaluate(() => portal.outcome(control.setDetectOptions({ backend: 'webgpu' })));
    expect(lost).toMatchObject({ code: 'gpu-failed' });
    expect(await page.evaluate(() => control.getDetection().backend)).toBe('cpu');
    await worker.evaluate(() => (self.losesDevices = false));
    expect(await page.evaluate(detectOn, 'webgpu')).toEqual({ backend: 'webgpu', labels });
  });

  test('runs from workerUrl, and one that is missing gets an error that says what to do', async () => {
    const page = await openMap({ expected: /404/ });
    const load = async (workerUrl) => {
      const control = new EpiclusterControl({ workerUrl, detect: { backend: 'webgl2' } }).on('error', () => {});
      return portal.outcome(control.setData('data/quakes.csv'));
    };
    expect(await page.evaluate(load, `${workerPath()}?v=2`)).toBe('resolved');
    const advice = expect.stringContaining('workerUrl');
    expect(await page.evaluate(load, 'missing.js')).toMatchObject({ code: 'worker-failed', message: advice });
  });

  test('runs from another origin, with its lazy chunks, under the policy for that', async () => {
    const { outDir } = getSite();
    const cdn = await serve({ '/': outDir }, { headers: { 'access-control-allow-origin': '*' } });
    const policy = `${POLICY}; script-src 'self' ${cdn.url}; worker-src 'self' ${cdn.url} blob:`;
    const own = await serve({ '/': outDir }, { headers: { 'content-security-policy': policy } });
    try {
      const page = await openPortal({ url: own.url });
      const backend = await page.evaluate(async (workerUrl) => {
        const { EpiclusterControl } = await portal.loadPlugin();
        const file = new File(['time,lat,lon,mag\n2020-01-01,42,13,5\n2020-01-02,42,13,3'], 'two.csv');
        return (await new EpiclusterControl({ workerUrl, detect: { backend: 'webgl2' } }).setData(file)).backend;
      }, cdn.url + workerPath());
      expect(backend).toBe('webgl2');
    } finally {
      await Promise.all([own.close(), cdn.close()]);
    }
  });
});
