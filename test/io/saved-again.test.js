import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { parseCatalog } from '../../src/io/parse.ts';
import { codesOf, EVENTS, eventsOf, refusalOf, sampleText, trickle } from './support/read.js';

async function expectSampleEvents(content) {
  const catalog = await parseCatalog(content);
  expect(eventsOf(catalog)).toEqual(EVENTS);
  expect([...catalog.row]).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(catalog.warnings).toEqual([]);
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

const AS_BYTES = {
  'a string': (text) => text,
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
  'a Blob': (text) => new Blob([text]),
  'a stream of single bytes': (text) => trickle(Buffer.from(text.replaceAll('\n', '\r\n')), 1),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'a string with a mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16 with no mark': (text) => utf16(text),
  'big-endian UTF-16': (text) => trickle(utf16(`\ufeff${text}`).swap16(), 3),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'UTF-8 with one letter in Windows-1252': (text) => {
    const [before, after] = text.split('ñ');
    return Buffer.concat([Buffer.from(before), Buffer.of(0xf1), Buffer.from(after)]);
  },
  'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
  'doubled returns': (text) => text.replaceAll('\n', '\r\r\n'),
  'a DOS end of file': (text) => `${text}\x1a`,
  'blank lines around it': (text) => `\n\n${text}\n\n`,
  'no last line end': (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
  'gzip twice, streamed': (text) => trickle(gzipSync(gzipSync(utf16(text))), 7),
};

describe.each(['events.csv', 'events.geojson', 'events.xml'])('%s gives the same events', (name) => {
  test.each(Object.keys(AS_BYTES))('as %s', (way) => expectSampleEvents(AS_BYTES[way](sampleText(name))));
});

const CSV = sampleText('events.csv');
const [HEADER, ...ROWS] = Papa.parse(CSV.trim()).data;
const write = (rows, options) => Papa.unparse(rows, { newline: '\n', ...options });
const mapCells = (change) => [HEADER, ...ROWS.map((row) => row.map(change))];
const withCommas = mapCells((cell, i) => (i < 5 ? cell.replace('.', ',') : cell));
const renamed = (names) => write([[...names.split('|'), 'place'], ...ROWS]);
const quoteIf = (pattern) => (cell) => (pattern.test(cell) ? `"${cell}"` : cell);

const AS_TABLES = {
  tabs: write([HEADER, ...ROWS], { delimiter: '\t' }),
  bars: write([HEADER, ...ROWS], { delimiter: '|' }),
  'every cell quoted': write([HEADER, ...ROWS], { quotes: true }),
  'semicolons and decimal commas': write(withCommas, { delimiter: ';' }),
  'quoted decimal commas': write(withCommas),
  "Excel's sep line": `sep=;\n${write([HEADER, ...ROWS], { delimiter: ';' })}`,
  'a title that names columns': `Time, latitude, longitude, and more\n"Exported 1 May 2010\n\n${CSV}`,
  'a title padded with commas': `Earthquakes,,,,,,,\n,,,,,,,\n${CSV},,,,,,,\n`,
  comments: `# columns: time,latitude,longitude\n${CSV.replace('\n2009-04-07', '\n# revised, see "notes"\n2009-04-07')}# end\n`,
  'thousands of comments': `${'# a remark, made in 2009\n'.repeat(3000)}#${CSV}`,
  'a header behind #': `# a catalogue\n#${CSV}`,
  'a row of units': CSV.replace('\n', '\nUTC,deg,deg,km,,,,\n'),
  'the header again half way': CSV.replace('\n2009-04-07', `\n${HEADER}\n2009-04-07`),
  'a line break in a name': CSV.replace('depth', '"Depth\n(km)"'),
  "pandas' index": write([['', ...HEADER], ...ROWS.map((row, i) => [i, ...row])]),
  "R's row names": write([HEADER, ...ROWS.map((row, i) => [i + 1, ...row.map((cell) => cell || 'NA')])], {
    quotes: true,
    delimiter: ' ',
  }),
  'an empty first column': write([HEADER, ...ROWS].map((row) => ['', ...row])),
  'a delimiter after each row': CSV.replaceAll('\n', ',\n'),
  'a delimiter after each row but the header': CSV.replaceAll('\n', ',\n').replace(',\n', '\n'),
  'spaces after commas': [HEADER, ...ROWS].map((row) => row.map(quoteIf(/,/)).join(', ')).join('\n'),
  'aligned columns with a blank cell': [HEADER, ...ROWS]
    .map((row) => row.map((cell) => quoteIf(/ /)(cell).padEnd(26)).join(''))
    .join('\n'),
  Markdown: [HEADER, HEADER.map(() => ':--'), ...ROWS].map((row) => `| ${row.join(' | ')} |`).join('\n'),
  'each line as one cell': write(
    CSV.trim()
      .split('\n')
      .map((line) => [line]),
  ),
  'an unquoted comma in the last column': CSV.replaceAll('"', ''),
  'typeset minus signs': write(mapCells((cell) => cell.replace(/^-/, '−'))),
  'longitudes up to 360': CSV.replace('-178.354', '181.646').replace('-21.104', '338.896'),
  'hemisphere letters': write(
    mapCells((cell, i) => (i === 1 || i === 2 ? `${cell.replace('-', '')}°${' NE SW'[i + (cell < 0 ? 3 : 0)]}` : cell)),
  ),
  'units in the cells': write(mapCells((cell, i) => (i === 3 ? `${cell} km` : i === 4 && cell ? `ML ${cell}` : cell))),
  'capitals and units': renamed('ORIGIN TIME (UTC)|Lat [°N]|Longitude (°)|Depth/km|Mw|Event ID|Event Type'),
  'code names': renamed('originTime|lat_deg|lng|depth_km|prefMag|evid|etype'),
  "R's mangled names": renamed('Origin.Time..UTC.|Latitude..deg.|Long|Depth.Km|Mag.|X.EventID|type'),
  Italian: renamed('Tempo Origine (UTC)|Latitudine|Longitudine|Profondità (km)|Magnitudo|ID evento|Tipo'),
  Spanish: renamed('Fecha y hora|Latitud|Longitud|Prof. (Km)|Magnitud|Evento|Tipo de evento'),
  French: renamed("Date et heure (TU)|Latitude|Longitude|Profondeur|Magnitude|Identifiant|Type d'événement"),
  German: renamed('Datum/Uhrzeit|Geogr. Breite|Länge|Tiefe [km]|Stärke|Ereignis-ID|Ereignistyp'),
};

describe('a table gives the same events', () => {
  test.each(Object.keys(AS_TABLES))('with %s', (way) => expectSampleEvents(AS_TABLES[way]));

  test.each(['NaN', 'nan', 'None', 'null', 'NULL', 'NA', '#N/A', '<NA>', '-', '-.-'])('with %s for no value', (word) =>
    expectSampleEvents(CSV.replace('120.5,', `120.5,${word}`)),
  );
});

const GEOJSON = sampleText('events.geojson');
const COLLECTION = JSON.parse(GEOJSON);
const { features } = COLLECTION;
const mapFeatures = (change) => JSON.stringify({ ...COLLECTION, features: features.map(change) });

const AS_JSON = {
  'an object': COLLECTION,
  'indented text': JSON.stringify(COLLECTION, null, 2),
  'features before other members': JSON.stringify({
    bbox: [1, 2, 3, 4],
    features,
    metadata: { features: [1], title: '"features":[' },
  }),
  'a feature a line': features.map((feature) => JSON.stringify(feature)).join('\n'),
  'an array of features': JSON.stringify(features),
  'an array of records': JSON.stringify(
    features.map(
      ({
        id,
        properties,
        geometry: {
          coordinates: [lon, lat, depth],
        },
      }) => ({ id, lat, lon, depth, ...properties }),
    ),
  ),
  'text under a comment': `// exported in 2016\n${GEOJSON}`,
  'text in a code fence': `\`\`\`json\n${GEOJSON}\`\`\`\n`,
  "Python's NaN and a last comma": GEOJSON.replace('null', 'NaN').replace('\n]', ',\n]'),
  'numbers in strings': GEOJSON.replace(/-?\d+(\.\d+)?(?=[,\]])/g, '"$&"'),
  'ISO times under another name': mapFeatures(({ properties: { time, ...rest }, ...feature }) => ({
    ...feature,
    properties: { origintime: new Date(time), ...rest },
  })),
  'a height in the geometry and a depth in the properties': mapFeatures(
    ({
      geometry: {
        coordinates: [x, y, depth],
      },
      properties,
      id,
    }) => ({
      id,
      geometry: { type: 'Point', coordinates: [x, y, -depth] },
      properties: { ...properties, depth, lat: y, lon: x },
    }),
  ),
};

describe('GeoJSON gives the same events', () => {
  test.each(Object.keys(AS_JSON))('as %s', (way) => expectSampleEvents(AS_JSON[way]));
});

test('Windows-1252 keeps the signs that Latin-1 lacks', async () => {
  const catalog = await parseCatalog(Buffer.from(CSV.replace("L'Aquila", 'L\x92Aquila \x80'), 'latin1'));
  expect(catalog.properties.get('place')[1]).toBe('L’Aquila €');
});

test('another code page gets a warning, unless XML declares it', async () => {
  const inCyrillic = (text) => Buffer.from(text.replace('Fossa', '\xd1\xee\xf7\xe8'), 'latin1');
  expect(codesOf(await parseCatalog(inCyrillic(CSV)))).toEqual(['encoding-assumed']);
  const declared = await parseCatalog(inCyrillic(sampleText('events.xml').replace('UTF-8', 'windows-1251')));
  expect(declared.properties.get('place')[3]).toBe('Сочи');
});

test.each([
  ['PK\x03\x04\x14\0\x06\0', /spreadsheet.*CSV/],
  ['<!DOCTYPE html><title>Log in</title>', /HTML page \("Log in"\)/],
  ['<?xml version="1.0"?><kml></kml>', /not QuakeML.*kml/],
  ['{"error": {"code": 500}}', /neither a GeoJSON/],
  ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01', /binary/],
  ['Service unavailable', /No table/],
])('%j is refused for what it is', async (text, message) => {
  expect(await refusalOf(Buffer.from(text, 'latin1'))).toMatchObject({
    code: 'unsupported-format',
    message: expect.stringMatching(message),
  });
});

test.each([
  ['events.geojson', /JSON is cut short/],
  ['events.xml', /XML is cut short/],
])('half of %s is never taken for the whole', async (name, message) => {
  const text = sampleText(name);
  expect((await refusalOf(text.slice(0, text.length / 2))).message).toMatch(message);
  expect((await refusalOf(gzipSync(text).subarray(0, -20))).message).toMatch(/gzip data is damaged or cut short/);
});

test('an empty file is an error, and a file of no events is not', async () => {
  expect((await refusalOf(' \n')).message).toBe('The file is empty.');
  for (const text of [
    `${HEADER}\n`,
    '{"type":"FeatureCollection","features":[]}',
    '[]',
    '<quakeml><eventParameters/></quakeml>',
  ]) {
    expect(await parseCatalog(text)).toMatchObject({ length: 0, space: 'geographic', warnings: [] });
  }
});
