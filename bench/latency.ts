import { ADA, available } from '../test/support/agent.ts';
import { startValkey } from '../test/support/valkey.ts';
import { abandonSessions, openSessions } from './connection.ts';
import { alternate, median, percentile, ratio, row, timeOf, versus } from './figures.ts';
import { launchOurs } from './processes.ts';
import { bookTrip, stayQuery } from './workload.ts';

const BUSY_MS = 10_000;
const P99_GOALS = { search: 500, book: 200, retrieve: 100 };

export async function latency(scope) {
  const { url } = await launchOurs(scope, (await startValkey(scope)).variables);
  const times = { search: [], book: [], retrieve: [] };
  const ends = performance.now() + BUSY_MS;
  let trips = 0;
  await Promise.all(
    (await openSessions(url, 50)).map(async (connection) => {
      const call = async (name, args) => {
        const started = performance.now();
        const result = await connection.call(name, args);
        times[/^[a-z]+/.exec(name)].push(performance.now() - started);
        return result;
      };
      while (performance.now() < ends) await bookTrip(call, trips++);
    }),
  );
  return Object.entries(P99_GOALS).map(([kind, most]) => {
    const detail = `median ${median(times[kind]).toFixed(1)} ms, ${times[kind].length} calls`;
    return row(
      `p99 of ${kind}, 50 sessions booking without pause on Valkey`,
      percentile(times[kind], 0.99),
      'ms',
      { most },
      detail,
    );
  });
}

/** A session of some bookings, and a function that times a search, a sale, a retrieval, a listing and a cancellation in it. */
async function sessionOf(url, bookings) {
  const [connection] = await openSessions(url, 1);
  let stays = 0;
  const book = async () => {
    const { hotelId } = available((await connection.call('searchHotels', stayQuery(stays++))).hotels);
    return connection.call('bookHotel', { hotelId, guests: [ADA] });
  };
  while (stays < bookings) await book();
  stays = 20_000;
  return () =>
    timeOf(async () => {
      const { pnr } = await book();
      await connection.call('retrieveBooking', { pnr });
      await connection.call('listBookings', { limit: 10 });
      await connection.call('cancelBooking', { pnr });
    });
}

/** Each timing adds a booking, so there are few enough to leave the larger session ten times the smaller. */
const TIMINGS = 100;

export async function scaling(scope) {
  const rows = [];
  for (const store of ['the embedded store', 'Valkey']) {
    const serve = async (sessions) => {
      const { url } = await launchOurs(scope, store === 'Valkey' ? (await startValkey(scope)).variables : {});
      await abandonSessions(url, sessions);
      const warmUp = await sessionOf(url, 0);
      for (let count = 0; count < 1000; count++) await warmUp();
      return url;
    };
    const [few, many] = [await serve(1000), await serve(10_000)];
    const times = await alternate(TIMINGS, {
      usual: await sessionOf(few, 150),
      '10,000 sessions against 1,000': await sessionOf(many, 150),
      '2,000 bookings in the session against 200': await sessionOf(few, 1950),
    });
    const { usual, ...larger } = times;
    for (const [figure, ms] of Object.entries(larger)) {
      rows.push(
        row(
          `${figure}, on ${store}`,
          ratio(ms, usual),
          '×',
          { most: 1.2 },
          versus(ms, usual, 'ms for five calls'),
        ),
      );
    }
  }
  return rows;
}
