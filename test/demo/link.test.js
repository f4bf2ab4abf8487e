import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSource, readView, writeLink } from '../../demo/link.ts';

const at = (rest) => new URL(rest, 'http://127.0.0.1/explorer/');

test.each([
  ['', { kind: 'example', id: 'week' }],
  ['?example=tohoku', { kind: 'example', id: 'tohoku' }],
  ['?src=.%2Fdata%2Fa.csv', { kind: 'url', url: './data/a.csv' }],
  ['?file=a.csv', { kind: 'file', name: 'a.csv' }],
  [
    '?service=geonet&start=2016-11-01&end=2017-01-01&minMagnitude=0&bbox=165,-48,-175,-34',
    {
      kind: 'query',
      query: {
        service: 'geonet',
        start: '2016-11-01',
        end: '2017-01-01',
        minMagnitude: 0,
        bbox: [165, -48, -175, -34],
      },
    },
  ],
])('the address "%s" names its source, and is written so that it still does', (address, source) => {
  expect(readSource(at(address))).toEqual(source);
  const link = writeLink(at('?basemap=offline&src=old.csv&end=2000-01-01'), source, {});
  expect(readSource(link)).toEqual(source);
  expect(link.searchParams.get('basemap')).toBe('offline');
});

test('a version 1 fragment is JSON in base64url', () => {
  const view = { version: 1, selectedCluster: 'Tōhoku???' };
  expect(readView(at('#v1=eyJ2ZXJzaW9uIjoxLCJzZWxlY3RlZENsdXN0ZXIiOiJUxY1ob2t1Pz8_In0'))).toEqual(view);
});

test('any view comes back from its link', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (selectedCluster) => {
      const link = writeLink(at(''), { kind: 'example', id: 'week' }, { selectedCluster });
      expect(readView(new URL(link.href))).toEqual({ selectedCluster });
    }),
  );
});

test('a link that cannot be read says why', () => {
  expect(() => readView(at('#v2=e30'))).toThrow('newer version');
  expect(() => readView(at('#v1=eyJ2ZXJzaW9u'))).toThrow('cut short');
  expect(() => readSource(at('?example=constructor'))).toThrow('no example called "constructor"');
  expect(readView(at('#top'))).toBeUndefined();
});
