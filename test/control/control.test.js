import { describe, expect, test } from 'vitest';
import { EpiclusterControl } from '../../plugin/maplibre.ts';

const failure = (action) => {
  try {
    action();
  } catch ({ code, message, details }) {
    return { code, message, option: details.option };
  }
};

test('every entry is imported with no DOM', async () => {
  expect(globalThis.document).toBeUndefined();
  expect((await import('../../plugin/element.ts')).EpiclusterMapElement.observedAttributes).toContain('src');
  await import('../../plugin/worker/worker.ts');
  expect(globalThis.onmessage).toBeUndefined();
});

test.each([
  [{ colourBy: 'time' }, 'colourBy'],
  [{ colorBy: 'size' }, 'colorBy'],
  [{ theme: 'night' }, 'theme'],
  [{ ui: { timelines: false } }, 'timelines'],
  [{ locale: { nonsense: 'x' } }, 'locale'],
  [{ refreshSeconds: 0 }, 'refreshSeconds'],
  [{ view: { speed: -1 } }, 'speed'],
  [{ view: { timeRange: ['2020-02-01', '2020-01-01'] } }, 'timeRange'],
  [{ detect: { signal: AbortSignal.abort() } }, 'signal'],
  [{ detect: { method: 'links', proximity: { kind: 'custom', strength: () => 0 } } }, 'detect.proximity.strength'],
])('the options %j are refused by name', (options, option) => {
  expect(failure(() => new EpiclusterControl(options))).toMatchObject({ code: 'invalid-option', option });
});

describe('state', () => {
  test('is plain JSON that holds the options, and shares nothing with the control', () => {
    const filter = { start: new Date(86_400_000), end: undefined, types: ['earthquake'] };
    const control = new EpiclusterControl({ filter, view: { timeRange: [0, '1970-01-03'], height: 'depth' } });
    const state = control.getState();
    expect(JSON.parse(JSON.stringify(state))).toStrictEqual(state);
    expect(state).toMatchObject({ version: 1, filter: { start: 86_400_000 }, timeRange: [0, 172_800_000] });
    state.filter.types.pop();
    filter.types.pop();
    expect(control.getState().filter.types).toEqual(['earthquake']);
  });

  test('a newer version is refused, with both numbers', () => {
    const refusal = failure(() => new EpiclusterControl().setState({ version: 2, lens: 'wide' }));
    expect(refusal).toMatchObject({ code: 'unsupported-version', message: expect.stringMatching(/2.*version 1/) });
  });

  test.each([
    [{ version: undefined }, 'version'],
    [{ speed: '2' }, 'speed'],
    [{ timeView: [1] }, 'timeView'],
    [{ selectedCluster: 3 }, 'selectedCluster'],
    [{ camera: { center: [0, 91], zoom: 1 } }, 'center[1]'],
    [{ filter: [] }, 'filter'],
    [{ detect: { workerUrl: 'other.js' } }, 'workerUrl'],
    [{ lens: 'wide' }, 'lens'],
  ])('with %j nothing is applied', (fields, option) => {
    const control = new EpiclusterControl();
    expect(failure(() => control.setState({ version: 1, loop: true, ...fields }))).toMatchObject({ option });
    expect(control.getState().loop).toBe(false);
  });
});

test('a listener hears until it is taken off, and one for once hears once', () => {
  const control = new EpiclusterControl();
  const heard = [];
  const listener = () => heard.push('on');
  control.on('statechange', listener).once('statechange', () => heard.push('once'));
  control.setColorBy('time');
  control.setColorBy('role');
  control.off('statechange', listener).setColorBy('depth');
  expect(heard).toEqual(['on', 'once', 'on']);
  expect(() => control.on('detected', listener)).toThrow(/"detect" or/);
});
