import { startValkey } from '../test/support/valkey.ts';
import { openSessions } from './connection.ts';
import { median, percentile, row } from './figures.ts';
import { launchOurs } from './processes.ts';
import { bookTrip } from './workload.ts';

const WARM_UP_MS = 5000;
const BUSY_MS = 15_000;
const P99_GOALS = { search: 500, book: 200, retrieve: 100 };

export async function latency(scope) {
  const { url } = await launchOurs(scope, (await startValkey(scope)).variables);
  const connections = await openSessions(url, 50);
  let trips = 0;
  const bookFor = async (ms) => {
    const times = { search: [], book: [], retrieve: [] };
    const ends = performance.now() + ms;
    await Promise.all(
      connections.map(async (connection) => {
        const call = async (name, args) => {
          const started = performance.now();
          const result = await connection.call(name, args);
          times[/^[a-z]+/.exec(name)].push(performance.now() - started);
          return result;
        };
        while (performance.now() < ends) await bookTrip(call, trips++);
      }),
    );
    return times;
  };
  const [cold, warm] = [await bookFor(WARM_UP_MS), await bookFor(BUSY_MS)];
  return Object.entries(P99_GOALS).map(([kind, most]) =>
    row(
      `p99 of ${kind}, 50 sessions booking without pause on Valkey`,
      percentile(warm[kind], 0.99),
      'ms',
      { most },
      `median ${Math.round(median(warm[kind]))} ms; p99 ${Math.round(percentile(cold[kind], 0.99))} ms while warming up`,
    ),
  );
}
