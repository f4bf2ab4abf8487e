import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCatalog } from '../../src/io/parse.ts';
import { codesOf, iso, refusalOf } from './support/read.js';

const table = (header, rows) => [`${header}|lat|lon`, ...rows.map((row) => `${row}|42.5|13.5`)].join('\n');

/** The times in the order of their rows. */
async function timesOf(header, rows, options) {
  const { time, row } = await parseCatalog(table(header, rows), { strict: true, ...options });
  return rows.map((_, i) => iso(time[row.indexOf(i)]));
}

const FULL = '2009-04-16T13:32:40.400Z';
const SECOND = '2009-04-16T13:32:40.000Z';
const MINUTE = '2009-04-16T13:32:00.000Z';
const DAY = '2009-04-16T00:00:00.000Z';

test.each([
  ['2009-04-16 13:32:40.400000', FULL],
  ['2009-04-16T13:32:40.3996', FULL],
  ['2009-04-16T15:32:40,4+02:00', FULL],
  ['2009-04-16 08:02:40.4-0530', FULL],
  ['2009-04-16 13:32:40.4+00', FULL],
  ['2009-04-16 13:32:40.400 UTC', FULL],
  ['2009-04-16T15:32:40.4+02:00[Europe/Rome]', FULL],
  ['2009/4/16 22:32:40.4 JST', FULL],
  ['2009-106T13:32:40.4', FULL],
  ['20090416T133240.4Z', FULL],
  ['20090416133240.4', FULL],
  ['20090416133240400', FULL],
  ['20090416 133240', SECOND],
  ['200904161332', MINUTE],
  ['20090416', DAY],
  ['2009-04-16', DAY],
  ['2009-04', '2009-04-01T00:00:00.000Z'],
  ['16/04/2009 13.32.40', SECOND],
  ['16.04.2009, 13:32 Uhr', MINUTE],
  ['4/16/2009 1:32:40 PM', SECOND],
  ['4/16/2009 12:05 AM', '2009-04-16T00:05:00.000Z'],
  ['16/04/2009 1:32:40 p. m.', SECOND],
  ['16-Apr-2009 13:32:40', SECOND],
  ['16APR2009:13:32:40', SECOND],
  ['April 16th, 2009 at 1:32 pm', MINUTE],
  ['Thu Apr 16 13:32:40 UTC 2009', SECOND],
  ['Thu Apr 16 13:32:40 2009', SECOND],
  ['Thu, 16 Apr 2009 13:32:40 GMT', SECOND],
  ['Thu Apr 16 2009 15:32:40 GMT+0200 (Central European Summer Time)', SECOND],
  ['giovedì 16 aprile 2009 13:32', MINUTE],
  ['16 de abril de 2009', DAY],
  ['16 avr. 2009 à 13h32', MINUTE],
  ['16. März 2009', '2009-03-16T00:00:00.000Z'],
  ['mar. 14 juil. 2009', '2009-07-14T00:00:00.000Z'],
  ['2009年4月16日 13時32分40秒', SECOND],
  ['1239888760.4', FULL],
  ['1239888760400', FULL],
  ['1,239,888,760,400', FULL],
  ['1.2398887604e12', FULL],
  ['1239888760400000', FULL],
  ['1239888760400000000', FULL],
  ['-31535801250', '1969-01-01T00:03:18.750Z'],
  ['2009.5', '2009-07-02T12:00:00.000Z'],
  ['1700', '1700-01-01T00:00:00.000Z'],
  ['39919,5', '2009-04-16T12:00:00.000Z'],
  ['1700-01-26 21:00', '1700-01-26T21:00:00.000Z'],
  ['856-12-22', '0856-12-22T00:00:00.000Z'],
  ['0079-08-24T13:00:00Z', '0079-08-24T13:00:00.000Z'],
  ['-0464-01-01', '-000464-01-01T00:00:00.000Z'],
  ['1456-00-00', '1456-01-01T00:00:00.000Z'],
  ['2008-12-31T23:59:60.5Z', '2009-01-01T00:00:00.500Z'],
])('%s is %s', async (text, expected) => {
  expect(await timesOf('time', [text])).toEqual([expected]);
});

test.each([
  ['date|time', '2009-04-16|13:32:40.4', FULL],
  ['time|date', '1:32:40 PM|4/16/2009', SECOND],
  ['Datum|Uhrzeit', '16.04.2009|15:32:40,4+02:00', FULL],
  ['data|ora', '16/04/2009|13.32.40', SECOND],
  ['date|heure', '2009-04-16|13h32', MINUTE],
  ['date|time', '2009-04-16 00:00:00|1899-12-30 13:32:40', SECOND],
  ['date|time', '39919|0.75', '2009-04-16T18:00:00.000Z'],
  ['date|time', '20090416|133240.4', FULL],
  ['date|time', '2009-04-16|1332', MINUTE],
  ['date|time', '2009-04-16|', DAY],
  ['date|time', '2009-04-16|1239888760400', FULL],
  ['date|hour|minute|second', '2009-04-16|13|32|40.4', FULL],
  ['year|month|day|time', '2009|Apr|16|13:32:40', SECOND],
  ['anno|mese|giorno|ora|minuti|secondi', '2009|4|16|13|32|40,4', FULL],
  ['año|mes|día|hora|minuto|segundo', '2009|4|16|13|32|40', SECOND],
  ['Jahr|Monat|Tag|Stunde|Minute|Sekunde', '2009|4|16|13|31|60', MINUTE],
  ['année|mois|jour|heure|minute|seconde', '2009|4|16|12|60|', '2009-04-16T13:00:00.000Z'],
  ['year|month|day|hour|minute|second', '856|0||||', '0856-01-01T00:00:00.000Z'],

  ['year|jday|hour|min', '2009|106|13|32', MINUTE],
  ['year', '856', '0856-01-01T00:00:00.000Z'],
  ['MJD', '54937', DAY],
  ['Date (dd/mm/yyyy)', '06/04/2009', '2009-04-06T00:00:00.000Z'],
  ['local time|UTC time', '2009-04-16 15:32|2009-04-16 13:32', MINUTE],
])('%s with %s is %s', async (header, row, expected) => {
  expect(await timesOf(header, [row])).toEqual([expected]);
});

test.each([
  '2009-02-30',
  '2009-13-01T00:00:00Z',
  '2009-04-16T25:00:00',
  '2009-04-16 13:32 XYZ',
  '2009-04-16 13:61',
  '32:40.4',
  '1.23989E+12',
  'soon',
  '2009-04-16 7',
])('%s is no time', async (text) => {
  const catalog = await parseCatalog(table('time', [FULL, text, FULL]));
  expect([...catalog.row]).toEqual([0, 2]);
  expect(catalog.warnings).toMatchObject([{ code: 'skipped-rows', details: { lines: [3] } }]);
});

test('any time that a Date prints is read back, with or without its Z', async () => {
  const times = fc.array(fc.noBias(fc.integer({ min: -7e13, max: 3e13 })), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(times, fc.boolean(), async (values, bare) => {
      const texts = values.map(iso);
      expect(await timesOf('time', bare ? texts.map((text) => text.slice(0, -1)) : texts)).toEqual(texts);
    }),
  );
});

test('a spreadsheet column mixes serial days with the dates that are too early for them', async () => {
  expect(await timesOf('date', ['1693-01-11', '39919'])).toEqual(['1693-01-11T00:00:00.000Z', DAY]);
});

test("ZMAP's month settles a decimal year that was rounded across New Year", async () => {
  const { time } = await parseCatalog('13 42 2013.000 12 31 3 10 23 59 0\n13 42 2013.501 7 2 3 10 0 0 0');
  expect([...time].map(iso)).toEqual(['2012-12-31T23:59:00.000Z', '2013-07-02T00:00:00.000Z']);
});

test('numbers that count from an unknown start are refused, until the heading gives their unit', async () => {
  const days = ['0.5', '12.25', '300'];
  expect((await refusalOf(table('time', days))).message).toMatch(/call the column "time \(days\)"/);
  expect((await timesOf('time (days)', days))[0]).toBe('1970-01-01T12:00:00.000Z');
});

test.each([
  ['190706035335', '190716152248', '190821032350'],
  ['050706', '050707', '060101'],
  ['16042009133240', '17042009133240', '18042009133240'],
])('compact digits in another order, such as %s, are not taken for a count of days or seconds', async (...rows) => {
  expect((await refusalOf(table('time', rows))).message).toContain(rows[0]);
});

test('times that a spreadsheet has cut to minutes and seconds are refused', async () => {
  expect((await refusalOf(table('time', ['32:40.4', '12:05.0']))).message).toMatch(/Line 2 has "32:40.4".*spreadsheet/);
  expect((await refusalOf(table('time', ['13:32:40']))).message).toMatch(
    /times of day, and no column with their dates/,
  );
});

describe('day and month order', () => {
  test('one row decides it for all, however late it comes', async () => {
    const rows = [...Array(20_000).fill('03/04/2011'), '04/13/2011'];
    expect(iso((await parseCatalog(table('date', rows))).time[0])).toBe('2011-03-04T00:00:00.000Z');
    expect(await timesOf('date', ['03/04/2011', '13/04/2011'])).toEqual([
      '2011-04-03T00:00:00.000Z',
      '2011-04-13T00:00:00.000Z',
    ]);
  });

  test('with no such row the error asks, and the option answers', async () => {
    const rows = ['01/01/2011', '03/04/2011'];
    expect(await refusalOf(table('date', rows))).toMatchObject({
      code: 'ambiguous-date',
      message: 'Cannot tell whether "03/04/2011" (line 3) is 3 April or 4 March. Set dateOrder to dmy or mdy.',
      details: { option: 'dateOrder', candidates: ['dmy', 'mdy'], line: 3 },
    });
    expect((await timesOf('date', rows, { dateOrder: 'dmy' }))[1]).toBe('2011-04-03T00:00:00.000Z');
    expect((await timesOf('date', rows, { dateOrder: 'mdy' }))[1]).toBe('2011-03-04T00:00:00.000Z');
  });

  test('rows that contradict each other are both named', async () => {
    expect((await refusalOf(table('date', ['13/04/2011', '04/13/2011']))).message).toMatch(
      /line 2.*day first.*line 3.*month first/,
    );
  });

  test('years of two digits are never in the future, and get a warning', async () => {
    const catalog = await parseCatalog(table('date', ['3/27/64 17:36', '16-Apr-09']));
    expect([...catalog.time].map(iso)).toEqual(['1964-03-27T17:36:00.000Z', DAY]);
    expect(codesOf(catalog)).toEqual(['time-assumed']);
  });

  test('dates that may start with a short year are not read the other way round', async () => {
    expect((await refusalOf(table('date', ['19-07-30', '19-08-02', '19-08-15']))).message).toMatch(
      /starts or ends with its year/,
    );
    expect(await timesOf('date', ['98/07/30'])).toEqual(['1998-07-30T00:00:00.000Z']);
  });
});

describe('timeZone', () => {
  test.each([
    ['Europe/Rome', '2009-01-16 14:32', '2009-01-16T13:32:00.000Z'],
    ['Europe/Rome', '2009-04-16 15:32', MINUTE],
    ['Europe/Rome', '2009-03-29 03:30', '2009-03-29T01:30:00.000Z'],
    ['Europe/Rome', '2009-10-25 02:30', '2009-10-25T00:30:00.000Z'],
    ['Europe/Rome', '2009-10-25 03:30', '2009-10-25T02:30:00.000Z'],
    ['Pacific/Auckland', '2011-02-22 12:51', '2011-02-21T23:51:00.000Z'],
    ['America/Los_Angeles', '1906-04-18 05:12', '1906-04-18T13:12:00.000Z'],
    ['+05:45', '2009-04-16 19:17', MINUTE],
    ['Asia/Tokyo', FULL, FULL],
    ['Asia/Tokyo', '1239888760400', FULL],
  ])('in %s, %s is %s', async (timeZone, text, expected) => {
    expect(await timesOf('time', [text], { timeZone })).toEqual([expected]);
  });

  test('an unknown one is refused', async () => {
    expect(await refusalOf('', { timeZone: 'Mars/Olympus' })).toMatchObject({
      code: 'invalid-option',
      details: { option: 'timeZone' },
    });
  });

  test('local times with no zone get a warning', async () => {
    expect(codesOf(await parseCatalog(table('time|timezone', ['2009-04-16 15:32|CEST'])))).toEqual(['time-assumed']);
    expect((await parseCatalog(table('Hora local', ['2009-04-16 15:32']))).warnings).toMatchObject([
      { message: expect.stringMatching(/local times.*timeZone/) },
    ]);
  });
});
