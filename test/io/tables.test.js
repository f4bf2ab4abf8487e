import { describe, expect, test } from 'vitest';
import { parseCatalog } from '../../src/io/parse.ts';
import { codesOf, refusalOf } from './support/read.js';

const day = (i) => new Date(Date.UTC(2009, 0, 1 + i)).toISOString();
/** A table with a time and a place, and then the given columns. */
const table = (header, rows, delimiter = ',') =>
  [
    `time,lat,lon,`.replaceAll(',', delimiter) + header,
    ...rows.map((row, i) => [day(i), 42.5, 13.5, row].join(delimiter)),
  ].join('\n');
const lines = (...rows) => `${rows.join('\n')}\n`;

describe('choosing columns', () => {
  test('Mw is preferred to ML, which fills its gaps, and both choices are reported', async () => {
    const catalog = await parseCatalog(table('ML,Mw', ['5.8,6.1', '2.2,']));
    expect([...catalog.magnitude]).toEqual([6.1, 2.2]);
    expect([...catalog.properties.get('ML')]).toEqual([5.8, 2.2]);
    expect(catalog.warnings).toMatchObject([
      { code: 'column-chosen', details: { field: 'magnitude', column: 'Mw', candidates: ['Mw', 'ML'] } },
      { code: 'column-chosen', details: { column: 'ML', count: 1 } },
    ]);
  });

  test('columns overrides the choice, in any case', async () => {
    const catalog = await parseCatalog(table('ML,Mw', ['5.8,6.1', ',3']), { columns: { magnitude: 'ml' } });
    expect([...catalog.magnitude]).toEqual([5.8, NaN]);
    expect(catalog.warnings).toEqual([]);
  });

  test('errors, types and counts are not taken for the values that they describe', async () => {
    const catalog = await parseCatalog(
      table('magError,Magnitude (type),magNst,depth_err,Depth (uncertainty)', ['0.1,2,12,3,4']),
    );
    expect([catalog.magnitude, catalog.depth]).toEqual([undefined, undefined]);
  });

  test('equally good columns are a question', async () => {
    const text = lines('onset_date,report_date,lat,lon', '2009-01-01,2009-01-05,42.5,13.5');
    expect(await refusalOf(text)).toMatchObject({
      code: 'ambiguous-column',
      details: { option: 'columns', field: 'time', candidates: ['onset_date', 'report_date'] },
    });
    expect((await parseCatalog(text, { columns: { time: 'report_date' } })).time[0]).toBe(Date.UTC(2009, 0, 5));
  });

  test('unknown names are asked for one by one', async () => {
    const text = lines('Katalog', 'kiedy;szer;dł', '2009-01-01;42,5;13,5', '2009-01-02;42,6;13,6');
    const candidates = ['kiedy', 'szer', 'dł'];
    expect(await refusalOf(text)).toMatchObject({
      code: 'missing-column',
      details: { option: 'columns', field: 'latitude', candidates },
    });
    expect((await refusalOf(text, { columns: { latitude: 'szer' } })).details.field).toBe('longitude');
    expect([...(await parseCatalog(text, { columns: { latitude: 'szer', longitude: 'dł' } })).x]).toEqual([13.5, 13.6]);
  });

  test('rows with no header have numbered columns, and lose no event', async () => {
    const text = lines('2009-01-01,42.5,13.5', '2009-01-02,42.6,13.6');
    expect((await refusalOf(text)).details.candidates).toEqual(['column 1', 'column 2', 'column 3']);
    expect([...(await parseCatalog(text, { columns: { latitude: 'column 2', longitude: 'column 3' } })).y]).toEqual([
      42.5, 42.6,
    ]);
  });

  test('a name that is not there is refused', async () => {
    expect((await refusalOf(table('ML', [1]), { columns: { magnitude: 'Mw' } })).message).toMatch(
      /no column "Mw" for magnitude.*"ML"/,
    );
    expect((await refusalOf('', { columns: { lat: 'y' } })).code).toBe('invalid-option');
  });

  test('x and y are planar, with days, unless they are named as degrees', async () => {
    const text = lines('X,Y,time', '13.5,42.5,2009.5');
    expect(await parseCatalog(text)).toMatchObject({ space: 'planar', time: Float64Array.of(2009.5 * 86_400_000) });
    expect((await parseCatalog(text, { columns: { latitude: 'Y', longitude: 'X' } })).space).toBe('geographic');
    expect((await parseCatalog(table('x,y', ['350850,557590']))).space).toBe('geographic');
  });
});

describe('numbers', () => {
  test.each([
    ['metres, by their size', table('depth', [3302.7, 500, 12000]), [3.3027, 0.5, 12]],
    ['metres, by their heading', table('Depth (m)', [300, -20]), [0.3, -0.02]],
    ['metres, by a row of units', lines('time,lat,lon,depth', ',deg,deg,m', `${day(0)},1,2,300`), [0.3]],
    ['metres with thousands', table('depth', ['"3,302"', '"12,000.5"']), [3.302, 12.0005]],
    ['German metres with thousands', lines('Zeit;Breite;Länge;Tiefe', `${day(0)};42,342;13,381;3.302`), [3.302]],
    ['heights', table('depth', [-35, -8.5]), [35, 8.5]],
  ])('depths that are %s become kilometres, with a warning', async (_, text, expected) => {
    const catalog = await parseCatalog(text);
    expect([...catalog.depth]).toEqual(expected);
    expect(codesOf(catalog)).toEqual(['depth-converted']);
  });

  test.each([
    ['deep events and some above the sea', table('depth', [680, -2.5]), [680, -2.5], []],
    ['three decimals after a comma', lines('time;lat;lon;depth', `${day(0)};42,342;13,381;8,704`), [8.704], []],
    ['one slip', table('depth', [10, 12, 3300]), [10, 12, 3300], ['implausible-values']],
    ['placeholders', table('depth', [10, -999, 9999]), [10, NaN, NaN], ['unreadable-values']],
  ])('depths with %s stay kilometres', async (_, text, expected, warnings) => {
    const catalog = await parseCatalog(text);
    expect([...catalog.depth]).toEqual(expected);
    expect(codesOf(catalog)).toEqual(warnings);
  });

  test.each([
    [['x,y,t', '"350,850",950,1'], 350_850, ['number-assumed']],
    [['x;y;t', '350.850;950;1'], 350.85, ['number-assumed']],
    [['x;y;t', '350.850;4.557.590;1'], 350_850, []],
    [['x;y;t', '350,850;557,59;1'], 350.85, []],
    [['x,y,t', '350.850,557.590,1'], 350.85, []],
  ])('the projected coordinate in %j is %d, with a warning if nothing shows that', async (rows, x, warnings) => {
    const catalog = await parseCatalog(lines(...rows));
    expect([catalog.x[0], codesOf(catalog)]).toEqual([x, warnings]);
  });

  test('a magnitude that cannot be read is missing, and is reported', async () => {
    const text = table('mag', ['0', '-1.2', '04. Mai', '0x10', '-999', '3.1']);
    const catalog = await parseCatalog(text);
    expect([...catalog.magnitude]).toEqual([0, -1.2, NaN, NaN, NaN, 3.1]);
    expect(catalog.warnings).toMatchObject([
      { code: 'unreadable-values', details: { column: 'mag', lines: [4, 5, 6] } },
    ]);
    expect((await refusalOf(text, { strict: true })).details.line).toBe(4);
  });

  test('swapped coordinates are named, even where most would pass for latitudes', async () => {
    const rows = [140, 10, 20, -120, 30, 40, 170, 50].map((longitude, i) => `${day(i)},${longitude},35`);
    const text = lines('time,lat,lon', ...rows);
    const { code, details } = await refusalOf(text);
    expect(code).toBe('swapped-coordinates');
    expect((await parseCatalog(text, { columns: details.columns })).x[0]).toBe(140);
  });
});

describe('rows that cannot be used', () => {
  const BAD = lines(
    'time,lat,lon,note',
    `${day(0)},1,2,"two\nlines"`,
    '',
    `${day(1)},,2,`,
    `${day(2)},1,2,`,
    `${day(3)},95,2,`,
    `${day(4)},1,2,`,
  );

  test('are skipped and counted, by their lines, and the others keep their rows', async () => {
    const catalog = await parseCatalog(BAD);
    expect([...catalog.row]).toEqual([0, 2, 4]);
    expect(catalog.warnings).toEqual([
      {
        code: 'skipped-rows',
        message: 'Skipped 2 of 5 rows (lines 5, 7). Line 5 has no latitude.',
        details: { count: 2, line: 5, lines: [5, 7] },
      },
    ]);
  });

  test('are an error if reading is strict, or if they are over half', async () => {
    expect(await refusalOf(BAD, { strict: true })).toMatchObject({ code: 'unreadable-rows', details: { line: 5 } });
    expect((await refusalOf(BAD.replace(day(4), 'never'))).message).toMatch(/3 of 5 rows/);
  });

  test.each([
    ['a decimal comma', 'depth,mag', '8,3.5', '8,5,3.5'],
    [
      'a comma in a place before a number',
      'place,nst,mag,net,status',
      'Gilroy,21,3.5,nc,ok',
      'Gilroy, CA,21,3.5,nc,ok',
    ],
    ['a comma in a place before the type', 'place,type,status', 'Gilroy,earthquake,ok', 'Gilroy, CA,earthquake,ok'],
    ['the end of the file', 'depth,mag', '12.5,3.5', '1'],
  ])('include those whose cells %s has shifted or cut', async (_, header, good, bad) => {
    const catalog = await parseCatalog(table(header, [good, good, bad]));
    expect(catalog.length).toBe(2);
    expect(catalog.warnings).toMatchObject([{ code: 'skipped-rows', details: { lines: [4] } }]);
  });

  test('include one that lacks a cell where single spaces divide them', async () => {
    expect([...(await parseCatalog(`${table('depth mag', ['10 3.5', '3.5', '10 3.5'], ' ')}\n`)).row]).toEqual([0, 2]);
  });

  test('do not include those that only leave out their last, empty cells', async () => {
    expect([...(await parseCatalog(`${table('depth,mag', ['10,3.5', '10'])}\n`)).magnitude]).toEqual([3.5, NaN]);
  });

  test('never vanish into a quotation that is left open', async () => {
    expect(await refusalOf(table('place', ['a', '"b', 'c', '"d"', 'e']))).toMatchObject({
      code: 'invalid-file',
      details: { line: 3 },
    });
    expect((await parseCatalog(table('place', ['5" of ash', 'b']))).properties.get('place')).toEqual([
      '5" of ash',
      'b',
    ]);
  });

  test('include rows above a header that sorting has moved', async () => {
    const catalog = await parseCatalog(lines(`${day(0)},1,2`, 'time,lat,lon', `${day(1)},1,2`, `${day(2)},1,2`));
    expect(catalog.length + (catalog.warnings[0]?.details.count ?? 0)).toBe(3);
  });
});

describe('ids', () => {
  const at = (seconds, id, latitude = 1) => `${new Date(seconds * 1000).toISOString()},${latitude},2,${id}`;
  const read = (...rows) => parseCatalog(lines('time,lat,lon,id', ...rows));

  test('a repeat within a minute is dropped, and the same id later is another event', async () => {
    const catalog = await read(at(30, 'a'), at(10, 'b'), at(0, 'a', 1.1), at(500, 'a'));
    expect([...catalog.row]).toEqual([1, 0, 3]);
    expect(catalog.warnings).toMatchObject([{ code: 'repeated-events', details: { lines: [4] } }]);
  });

  test('events with no id, or with a placeholder, are all kept, even at one spot', async () => {
    expect((await read(at(0, ''), at(0, ''), at(1, 'NA'), at(1, 'NA'), at(2, 9999999), at(3, 9999999))).length).toBe(6);
    expect((await read(...[0, 5, 100, 200, 300, 400].map((seconds) => at(seconds, '2.02E+11')))).length).toBe(6);
  });

  test('they stay text, digit for digit', async () => {
    const ids = ['007', '12345678901234567890', '1.10', '1e5', '#12'];
    expect((await read(...ids.map((id, i) => at(i, id)))).id).toEqual(ids);
    expect((await parseCatalog(lines('id,time,lat,lon', `#12,${day(0)},1,2`))).id).toEqual(['#12']);
  });
});

test('other columns are kept, as numbers only where that loses nothing, under any name', async () => {
  const { properties } = await parseCatalog(table('__proto__,constructor,code,code,', ['1.5,a,007,1,', ',b,1.50,2,']));
  expect([...properties]).toEqual([
    ['__proto__', Float64Array.of(1.5, NaN)],
    ['constructor', ['a', 'b']],
    ['code', ['007', '1.50']],
    ['code_2', Float64Array.of(1, 2)],
  ]);
});
