import { setFlagsFromString } from 'node:v8';

/** The young generation stays as small as it is, and the old one is collected before it holds much garbage. */
const LEAN = '--semi-space-growth-factor=1 --optimize-for-size';
/** V8's defaults. */
const ROOMY = '--semi-space-growth-factor=2 --no-optimize-for-size';

/** Half as many again as the load at which a server is meant to fit in 100 MB. */
const BUSY_CALLS_A_SECOND = 300;
const ROOMY_SECONDS = 60;

/**
 * Left alone, V8 grows its heap to several times what is live. Keeping it lean costs time on each call, which
 * only a busy server misses, so it is lean except for a while after each busy second. This is for a process
 * of our own, and never for the fixture, which runs in someone else's.
 */
export function governHeap(callsSoFar: () => number): void {
  let calls = callsSoFar();
  let roomySeconds = 0;
  setFlagsFromString(LEAN);
  setInterval(() => {
    const isBusy = callsSoFar() - calls > BUSY_CALLS_A_SECOND;
    calls = callsSoFar();
    if (isBusy && roomySeconds === 0) setFlagsFromString(ROOMY);
    if (isBusy) roomySeconds = ROOMY_SECONDS;
    else if (roomySeconds > 0 && --roomySeconds === 0) setFlagsFromString(LEAN);
  }, 1000).unref();
}
