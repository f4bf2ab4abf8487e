import { type Context, oncePerFrame } from './context.ts';

export interface Drag {
  /** `x` is the pointer's `clientX`. */
  move(x: number): void;
  /** The pointer rose where it went down. */
  click?(): void;
  end?(): void;
}

const CLICK_SLOP_PX = 3;

/** Follows one pointer sideways, at most once a frame. A second finger ends the drag. */
export function onDrag(context: Context, node: HTMLElement, start: (event: PointerEvent) => Drag | undefined): void {
  let active: { drag: Drag; from: number; x?: number } | undefined;
  const move = (): void => void (active?.x !== undefined && active.drag.move(active.x));
  const moveSoon = oncePerFrame(context, move);
  const end = (): void => {
    active?.drag.end?.();
    active = undefined;
  };

  node.addEventListener('pointerdown', (event) => {
    end();
    const drag = event.isPrimary && event.button === 0 ? start(event) : undefined;
    if (!drag) return;
    active = { drag, from: event.clientX };
    node.setPointerCapture(event.pointerId);
  });
  node.addEventListener('pointermove', ({ clientX }) => {
    if (!active || (active.x === undefined && Math.abs(clientX - active.from) < CLICK_SLOP_PX)) return;
    active.x = clientX;
    moveSoon();
  });
  node.addEventListener('pointerup', () => {
    if (active?.x === undefined) active?.drag.click?.();
    move();
    end();
  });
  node.addEventListener('pointercancel', end);
}

/** Reports each change of two fingers' spread as a ratio, with the `clientX` between them. */
export function onPinch(node: HTMLElement, listener: (ratio: number, x: number) => void): void {
  const fingers = new Map<number, number>();
  const spread = (): number => Math.max(10, Math.max(...fingers.values()) - Math.min(...fingers.values()));
  node.addEventListener('pointerdown', ({ isPrimary, pointerId, clientX }) => {
    if (isPrimary) fingers.clear();
    fingers.set(pointerId, clientX);
  });
  node.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (fingers.size !== 2 || !fingers.has(pointerId)) return;
    const before = spread();
    const [a, b] = fingers.set(pointerId, clientX).values();
    listener(spread() / before, (a + b) / 2);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    node.addEventListener(type, ({ pointerId }) => fingers.delete(pointerId));
  }
}
