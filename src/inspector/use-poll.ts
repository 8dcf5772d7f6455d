import { useEffect, useRef, useState } from 'preact/hooks';
import { type Refusal, refusalOf } from './api.ts';

export interface Poll<Data> {
  /** The last that was read. It stays while the server is away. */
  data: Data | undefined;
  trouble: Refusal | undefined;
  /** Reads again now. */
  refresh(): void;
}

/** Asking again would not mend these. */
const FINAL_STATUSES = [401, 404];

/** Calls `read` with its last answer, again and again. A hidden tab rests, since reading renews a session. */
export function usePoll<Data>(read: (last: Data | undefined) => Promise<Data>, everyMs: number): Poll<Data> {
  const [data, setData] = useState<Data>();
  const [trouble, setTrouble] = useState<Refusal>();
  const [round, setRound] = useState(0);
  const latest = useRef({ read, data });
  latest.current = { read, data };

  useEffect(() => {
    let timer: number | undefined;
    let isStopped = false;
    async function tick() {
      if (isStopped) return;
      if (document.hidden && latest.current.data) {
        return document.addEventListener('visibilitychange', tick, { once: true });
      }
      let refusal: Refusal | undefined;
      try {
        const next = await latest.current.read(latest.current.data);
        if (!isStopped) setData(next);
      } catch (error) {
        refusal = refusalOf(error);
      }
      if (isStopped) return;
      setTrouble(refusal);
      if (refusal && FINAL_STATUSES.includes(refusal.status)) return;
      timer = window.setTimeout(tick, Math.max(everyMs, refusal?.retryAfterMs ?? 0));
    }
    void tick();
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [round, everyMs]);

  return { data, trouble, refresh: () => setRound((last) => last + 1) };
}
