import { expect, test, vi } from 'vitest';
import { createStore } from '../../plugin/state/store.ts';

test('a watcher hears once of a change to any of its keys, and of nothing else', () => {
  const store = createStore();
  const heard = [];
  const stop = store.watch(['speed', 'loop'], ({ speed, loop }) => heard.push([speed, loop]));
  store.set({ speed: 2, loop: true });
  store.set({ speed: 2, outlines: true });
  stop();
  store.set({ speed: 3 });
  expect(heard).toEqual([[2, true]]);
});

test('a watcher that changes the state leaves no later watcher with a stale one', () => {
  const store = createStore();
  let seen;
  store.watch(['speed'], ({ speed }) => store.set({ speed: Math.min(speed, 8) }));
  store.watch(['speed'], ({ speed }) => (seen = speed));
  store.set({ speed: 100 });
  expect(seen).toBe(8);
});

test('a watcher that throws is reported, and does not stop the others', () => {
  const report = vi.spyOn(globalThis, 'queueMicrotask').mockImplementationOnce(() => {});
  const store = createStore();
  const later = vi.fn();
  store.watch(['loop'], () => JSON.parse('{'));
  store.watch(['loop'], later);
  store.set({ loop: true });
  expect(later).toHaveBeenCalledOnce();
  expect(report.mock.calls[0][0]).toThrow(SyntaxError);
  report.mockRestore();
});
