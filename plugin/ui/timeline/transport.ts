import type { State } from '../../state/types.ts';
import { type Context, follow } from '../context.ts';
import { div, element, fill } from '../dom.ts';
import { icon } from '../icons.ts';
import { iconButton, select } from '../inputs.ts';
import { stepToLargeEvent } from './navigate.ts';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8];

export function playButton(context: Context): HTMLElement {
  const { store, actions, t } = context;
  const toggle = (): void => (store.get().playing ? actions.pause() : actions.play());
  const node = iconButton('play', t('play'), toggle, 'primary play');
  follow(context, ['playing'], ({ playing }) => {
    node.title = node.ariaLabel = t(playing ? 'pause' : 'play');
    fill(node, icon(playing ? 'pause' : 'play'));
  });
  return node;
}

/** How time plays: the step, the loop, the speed and the window's mode. */
export function transport(context: Context): HTMLElement {
  const { store, actions, t } = context;
  const step = iconButton('next', t('nextLargeEvent'), () => {
    actions.pause();
    stepToLargeEvent(store);
  });
  const loop = iconButton('loop', t('loop'), () => store.set({ loop: !store.get().loop }));
  const speed = select(t('speed'), [], (value) => store.set({ speed: Number(value) }));
  const modes = (['moving', 'accumulating'] as const).map((mode) => [mode, t(`timeMode.${mode}`)] as const);
  const mode = select<State['timeMode']>(t('timeMode'), modes, (timeMode) => store.set({ timeMode }));

  follow(context, ['loop', 'speed', 'timeMode', 'result'], (state) => {
    step.disabled = !state.result?.catalog.magnitude;
    loop.ariaPressed = String(state.loop);
    mode.value = state.timeMode;
    if (speed.value === String(state.speed)) return;
    const speeds = [...new Set([...SPEEDS, state.speed])].sort((a, b) => a - b);
    fill(speed, ...speeds.map((value) => element('option', '', { value }, t('speedValue', { value }))));
    speed.value = String(state.speed);
  });
  return div('transport', step, loop, speed, mode);
}
