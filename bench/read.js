import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { DATA_FOLDER } from '../scripts/data-folder.js';
import { engine, loadCatalog } from './support/catalogs.js';
import { timed } from './support/timing.js';

const { parseCatalog, toCsv } = engine;
const RUNS = 5;
const MARKUP_EVENTS = 50_000;

async function largeCsv() {
  const path = join(DATA_FOLDER, 'catalogs/socal-all.csv.gz');
  if (existsSync(path)) return { name: 'socal-all', text: String(gunzipSync(readFileSync(path))) };
  const { name, catalog } = await loadCatalog('socal-all');
  return { name, text: toCsv(catalog) };
}

function timeReading(name, text, events) {
  const read = async () => {
    const { length } = await parseCatalog(text);
    if (length !== events) throw new Error(`${name} read ${length} of ${events} events.`);
  };
  return timed(name, read, RUNS);
}

function toQuakeMl({ time, x, y, magnitude }, length) {
  const value = (name, text) => `<${name}><value>${text}</value></${name}>`;
  const events = Array.from({ length }, (_, i) => {
    const origin = value('time', new Date(time[i]).toISOString()) + value('latitude', y[i]) + value('longitude', x[i]);
    const size = Number.isNaN(magnitude[i]) ? '' : `<magnitude>${value('mag', magnitude[i])}</magnitude>`;
    return `<event publicID="smi:local/${i}"><origin>${origin}</origin>${size}</event>\n`;
  });
  return `<quakeml><eventParameters>\n${events.join('')}</eventParameters></quakeml>`;
}

const row = (work, ours, reference, target) => ({ work, ours, reference, ratio: ours.ms / reference.ms, target });

export async function run() {
  const { name, text } = await largeCsv();
  const rows = text.split('\n').length - 2;
  const tenth = Math.round(rows / 10);
  const firstTenth = `${text.split('\n', tenth + 1).join('\n')}\n`;
  const quakeMl = toQuakeMl(await parseCatalog(firstTenth), Math.min(tenth, MARKUP_EVENTS));
  const events = quakeMl.split('\n').length - 2;

  const splitting = await timed('Papa Parse, splitting alone', () => Papa.parse(text), RUNS);
  const reading = await timeReading('parseCatalog', text, rows);
  const readingTenth = await timeReading('parseCatalog, a tenth of the rows', firstTenth, tenth);
  const scanning = await timed('saxes, scanning alone', () => new SaxesParser().write(quakeMl).close(), RUNS);
  return [
    row(`Read ${name} as CSV`, reading, splitting, 'at most 2 times as long'),
    row('Read ten times the rows', reading, readingTenth, 'at most 12 times as long'),
    row(
      `Read ${events.toLocaleString('en')} events as QuakeML`,
      await timeReading('parseCatalog', quakeMl, events),
      scanning,
      'none',
    ),
  ];
}
