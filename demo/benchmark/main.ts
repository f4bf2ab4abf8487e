import { byId } from '../dom.ts';
import { describeDevices } from './devices.ts';
import { TITLES, type Report, type Result } from './plan.ts';
import { rowsOf, toMarkdown } from './rows.ts';
import { copyText, showDevices, showRows, showRunning, showStatus } from './view.ts';

const sizes = byId<HTMLSelectElement>('events');
const devices = await describeDevices();
let worker: Worker | undefined;
let results: Result[] = [];
let events = 0;

function stop(status: string): void {
  worker?.terminate();
  worker = undefined;
  showRunning(false, results.length > 0);
  showStatus(status);
}

function onReport(report: Report): void {
  if (report.type === 'progress') {
    showStatus(`${report.job}: ${TITLES[report.choice]}…`, report.progress.fraction);
  } else if (report.type === 'result') {
    results.push(report.result);
    showRows(rowsOf(results, devices));
  } else if (report.type === 'error') {
    stop(`The benchmark failed: ${report.message}`);
  } else {
    const agree = rowsOf(results, devices).every(({ verdict }) => verdict !== 'bad');
    stop(agree ? 'Done. Every backend that ran gave the same answer.' : 'Done. A backend failed or disagreed.');
  }
}

function start(): void {
  results = [];
  events = Number(sizes.value);
  showRows([]);
  showRunning(true, false);
  showStatus('Simulating the catalogue…');
  worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
  worker.onerror = ({ message }) => onReport({ type: 'error', message: message ?? 'its worker did not load.' });
  worker.postMessage(events);
}

byId('controls').onsubmit = (event) => {
  event.preventDefault();
  if (worker) stop('Stopped.');
  else start();
};
byId('copy').onclick = () => copyText(toMarkdown(rowsOf(results, devices), devices, events));

// Software adapters would take minutes over the usual size.
if (devices.webgpu.software || devices.webgl2.software) sizes.selectedIndex = 0;
showDevices(devices);
showRunning(false, false);
