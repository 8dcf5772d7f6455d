import { ADA, available } from '../test/support/agent.ts';
import { startValkey } from '../test/support/valkey.ts';
import { abandonSessions, openSessions } from './connection.ts';
import { alternate, ratio, row, timeOf, versus } from './figures.ts';
import { launchOurs } from './processes.ts';
import { stayQuery } from './workload.ts';

/** Searches for the `n`th stay and books it. */
async function bookStay(connection, n) {
  const { hotelId } = available((await connection.call('searchHotels', stayQuery(n))).hotels);
  return connection.call('bookHotel', { hotelId, guests: [ADA] });
}

async function fiveCalls(connection, n) {
  const { pnr } = await bookStay(connection, n);
  await connection.call('retrieveBooking', { pnr });
  await connection.call('listBookings', { limit: 10 });
  await connection.call('cancelBooking', { pnr });
}

/** Each timing adds a booking, so a session starts this many short of its size. */
const ROUNDS = 200;
const MOST_BOOKINGS = 5000;

/**
 * Gives a function that times five calls on a server of its own. Every such server has made as many bookings,
 * in this session or in others, so that none is warmer than the rest.
 */
async function contender(scope, variables, sessions, bookings) {
  const { url } = await launchOurs(scope, variables);
  await abandonSessions(url, sessions);
  const [connection, other, warmUp] = await openSessions(url, 3);
  for (let n = 0; n < MOST_BOOKINGS; n++) await bookStay(n < bookings - ROUNDS ? connection : other, n);
  for (let n = 0; n < 1000; n++) await fiveCalls(warmUp, n);
  let stays = 20_000;
  return () => timeOf(() => fiveCalls(connection, stays++));
}

export async function scaling(scope) {
  const rows = [];
  for (const store of ['the embedded store', 'Valkey']) {
    const start = async (...size) =>
      contender(scope, store === 'Valkey' ? (await startValkey(scope)).variables : {}, ...size);
    const contenders = [start(1000, 500), start(10_000, 500), start(1000, MOST_BOOKINGS)];
    const [few, many, full] = await Promise.all(contenders);
    for (const [figure, larger] of [
      ['10,000 sessions against 1,000', many],
      ['5,000 bookings in the session against 500', full],
    ]) {
      const times = await alternate(ROUNDS, { usual: few, larger });
      const detail = versus(times.larger, times.usual, 'ms for five calls');
      rows.push(row(`${figure}, on ${store}`, ratio(times.larger, times.usual), '×', { most: 1.2 }, detail));
    }
  }
  return rows;
}
