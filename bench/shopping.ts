import { callBody, openSessions } from './connection.ts';
import { alternate, ratio, row, timeOf, versus } from './figures.ts';
import { launchOurs } from './processes.ts';
import { flightQuery } from './workload.ts';

const DAY = 86_400_000;
const ROUNDS = { warmUp: 5, timed: 61 };

const later = (date, days) => new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);

/** For a one-way query: the one call of a shopping tool, and the one-way searches that it replaces. */
const CASES = [
  {
    figure: 'A 31-day `searchFareCalendar`, against 31 one-way searches',
    routesARound: 4,
    calls({ departureDate: from, ...route }) {
      const oneWays = Array.from({ length: 31 }, (_, day) => ({ ...route, departureDate: later(from, day) }));
      return { one: callBody('searchFareCalendar', { ...route, from, to: later(from, 30) }), oneWays };
    },
  },
  {
    figure: 'A default return `searchTrips`, against 2 one-way searches',
    routesARound: 40,
    calls(out) {
      const back = {
        origin: out.destination,
        destination: out.origin,
        departureDate: later(out.departureDate, 7),
      };
      return { one: callBody('searchTrips', { slices: [out, back] }), oneWays: [out, back] };
    },
  },
];

/** Times the same routes, none of them twice, on a server of its own: neither side warms the other's caches. */
async function contender(scope, { calls, routesARound }, bodiesOf) {
  const [connection] = await openSessions((await launchOurs(scope)).url, 1);
  let routes = 0;
  return async () => {
    const bodies = Array.from({ length: routesARound }, () => bodiesOf(calls(flightQuery(routes++)))).flat();
    const ms = await timeOf(async () => {
      for (const body of bodies) await connection.send(body);
    });
    return ms / routesARound;
  };
}

export async function shopping(scope) {
  const rows = [];
  for (const one of CASES) {
    const contenders = {
      whole: await contender(scope, one, ({ one: body }) => [body]),
      apart: await contender(scope, one, ({ oneWays }) =>
        oneWays.map((query) => callBody('searchFlights', query)),
      ),
    };
    await alternate(ROUNDS.warmUp, contenders);
    const { whole, apart } = await alternate(ROUNDS.timed, contenders);
    rows.push(row(one.figure, ratio(whole, apart), '×', { most: 1 }, versus(whole, apart, 'ms')));
  }
  return rows;
}
