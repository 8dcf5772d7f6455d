import type { Instant } from '../supply/time.ts';

/** A session's own clock: stopped at an instant, or running some way ahead of the server's. */
export type Clock = { frozenAt: Instant } | { aheadMs: number };

export function readClock(clock: Clock | undefined, serverNow: Instant): Instant {
  if (!clock) return serverNow;
  return 'frozenAt' in clock ? clock.frozenAt : serverNow + clock.aheadMs;
}

export function advanceClock(clock: Clock = { aheadMs: 0 }, ms: number): Clock {
  return 'frozenAt' in clock ? { frozenAt: clock.frozenAt + ms } : { aheadMs: clock.aheadMs + ms };
}
