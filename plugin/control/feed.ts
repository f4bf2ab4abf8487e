import { EpiclusterError } from '../../src/errors.ts';
import { checkNumber } from '../../src/options.ts';
import type { Store } from '../state/types.ts';

/** Failures double the wait up to this, or up to the interval if that is longer. */
const LONGEST_BACKOFF_MS = 15 * 60_000;
/** A poll that shows no progress for this long has hung. */
const STALL_MS = 120_000;
/** A longer timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export type Reading = 'updated' | 'failed' | 'cancelled';

export interface Poller {
  /** Whether there is an address to poll. */
  isLive(): boolean;
  /** Reads it again and shows what changed. */
  poll(): void;
  /** Fails the poll that is under way. */
  giveUp(error: Error): void;
}

/** Decides when to poll, and keeps `feed` up to date. */
export class Feed {
  readonly #store: Store;
  readonly #poller: Poller;
  #timer?: ReturnType<typeof setTimeout>;
  #intervalMs?: number;
  /** When the feed was last read or tried. */
  #triedAt = 0;
  #updatedAt?: number;
  #failures = 0;
  #running = false;
  #polling = false;

  constructor(store: Store, poller: Poller) {
    this.#store = store;
    this.#poller = poller;
  }

  start(): void {
    this.#running = true;
    document.addEventListener('visibilitychange', this.#schedule);
    this.#schedule();
  }

  stop(): void {
    this.#running = this.#polling = false;
    document.removeEventListener('visibilitychange', this.#schedule);
    clearTimeout(this.#timer);
  }

  /** With `null`, polling stops. */
  setSeconds(seconds: number | null): void {
    this.#intervalMs = seconds === null ? undefined : 1000 * checkNumber('refreshSeconds', seconds, { above: 0 });
    this.#schedule();
    this.#publish();
  }

  /** To be called whenever the control's work ends, with how it went if the feed was read. */
  settle(reading?: Reading): void {
    if (reading || this.#polling) this.#triedAt = Date.now();
    if (reading === 'failed') this.#failures++;
    if (reading === 'updated') [this.#updatedAt, this.#failures] = [Date.now(), 0];
    this.#polling = false;
    this.#publish();
    this.#schedule();
  }

  /** To be called at each sign of life from a poll. */
  expectProgress(): void {
    clearTimeout(this.#timer);
    const giveUp = (): void =>
      this.#poller.giveUp(new EpiclusterError('request-failed', 'The feed stopped answering.'));
    this.#timer = setTimeout(giveUp, STALL_MS);
  }

  #publish(): void {
    const updatedAt = this.#intervalMs && this.#poller.isLive() ? this.#updatedAt : undefined;
    this.#store.set({ feed: updatedAt === undefined ? undefined : { updatedAt, failing: this.#failures > 0 } });
  }

  readonly #schedule = (): void => {
    if (this.#polling) return;
    clearTimeout(this.#timer);
    if (!this.#running || !this.#intervalMs || document.hidden || !this.#poller.isLive()) return;
    const backoffMs = Math.min(this.#intervalMs * 2 ** this.#failures, LONGEST_BACKOFF_MS);
    const waitMs = this.#triedAt + Math.max(this.#intervalMs, backoffMs) - Date.now();
    if (waitMs > 0) {
      this.#timer = setTimeout(this.#schedule, Math.min(waitMs, LONGEST_TIMER_MS));
    } else if (this.#store.get().status.kind !== 'working') {
      this.#polling = true;
      this.expectProgress();
      this.#poller.poll();
    }
  };
}
