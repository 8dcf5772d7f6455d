import { ADA, ADULT, available, FLIGHT, order, RENTAL, STAY } from '../../test/support/agent.ts';
import { initialize, request, toolCall } from '../../test/support/bin.ts';
import { VALID_ARGUMENTS } from '../../test/support/mutations.ts';
import { freeSeats } from '../../test/support/seats.ts';

// Valid inputs, for the fuzzers to damage.

const ROUTES = ['JFK-LAX', 'LAX-SYD', 'LHR-KTM', 'AKL-HNL', 'BOI-FLR', 'NRT-SFO', 'USH-LYR'];

const dayAfter = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/**
 * Books a trip, which shows that the server still works, and returns for each tool arguments that would
 * succeed next. Each `turn` has days of its own, so that nothing sells out.
 */
export async function liveArguments(agent, turn) {
  const [start, end] = [0, 3].map((days) => dayAfter(FLIGHT.departureDate, turn * 4 + days));
  const stay = { ...STAY, checkInDate: start, checkOutDate: end };
  const rental = { ...RENTAL, pickupDate: `${start}T20:00:00Z`, dropoffDate: `${end}T17:00:00Z` };
  const flights = await agent.flights({ departureDate: start, airlines: ['AA'], limit: 10 });
  const flight = available(flights);
  const newFlightId = available(flights.filter((other) => other !== flight)).flightId;
  const { flightId } = await agent.flight({ departureDate: end, limit: 10 });
  const [{ hotelId }, { carId }] = [await agent.hotel(stay), await agent.car(rental)];
  const { pnr } = await agent.call('bookFlight', order(flight));
  await agent.call('bookHotel', { hotelId, guests: [ADA], existingPnr: pnr });
  const { legs } = await agent.call('getSeatMap', { flightId: flight.flightId });
  const [{ seat }] = freeSeats(legs[0]);

  const [origin, destination] = ROUTES[turn % ROUTES.length].split('-');
  const infant = { ...ADULT, type: 'infant', firstName: 'Kit', dateOfBirth: dayAfter(start, -200) };
  const live = {
    searchFlights: { origin, destination, maxStops: 2, airlines: undefined },
    searchHotels: { cityCode: destination },
    bookFlight: { flightIds: [flightId], passengers: [...VALID_ARGUMENTS.bookFlight.passengers, infant] },
    bookHotel: { hotelId },
    bookCar: { carId },
    priceOffer: { offerId: [flightId, hotelId, carId][turn % 3] },
    changeFlight: { newFlightId },
    getSeatMap: { flightId },
    selectSeats: { seats: [{ passengerId: 'P1', leg: 0, seat }] },
  };
  return Object.fromEntries(
    Object.entries(VALID_ARGUMENTS).map(([tool, args]) => {
      const named = { ...('pnr' in args && { pnr }), ...('existingPnr' in args && { existingPnr: pnr }) };
      return [tool, JSON.parse(JSON.stringify({ ...args, ...named, ...live[tool] }))];
    }),
  );
}

/** The good call that follows each damaged message. */
export const PROBE = { tool: 'searchFlights', args: { ...FLIGHT, limit: 1 } };

export const MODERN = '2026-07-28';

/** A message as 2026-07-28 writes it. */
export function inEnvelope({ params, ...message }) {
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': MODERN,
    'io.modelcontextprotocol/clientInfo': { name: 'fuzz', version: '1' },
    'io.modelcontextprotocol/clientCapabilities': {},
    ...params?._meta,
  };
  return { ...message, params: { ...params, _meta } };
}

const notification = (method, params) => ({ jsonrpc: '2.0', method, params });

/** Every method that the server answers, and some that it does not. */
export const MESSAGES = [
  { ...initialize(), id: 1 },
  request(1, 'server/discover', {}),
  request('one', 'ping', {}),
  request(1, 'tools/list', { cursor: 'a' }),
  toolCall(1, 'searchLocations', { query: 'Oslo', limit: 1 }),
  toolCall(1, 'listBookings', { sessionHandle: '00000000-0000-0000-0000-000000000000' }),
  toolCall(1, 'cancelBooking', { pnr: 'TEST-AAAAAA', idempotencyKey: 'a key of sixteen or more' }),
  request(1, 'tools/call', {
    name: 'searchFlights',
    arguments: { ...FLIGHT, limit: 1 },
    _meta: { progressToken: 1 },
  }),
  request(1, 'tools/call', {
    name: 'listBookings',
    task: { ttl: 1 },
    requestState: 'a',
    inputResponses: { a: {} },
  }),
  request(1, 'resources/list', { cursor: 'a' }),
  request(1, 'resources/templates/list', { cursor: 'a' }),
  request(1, 'resources/read', { uri: 'gds://session/current' }),
  request(1, 'resources/read', { uri: 'gds://mock-data/airports/JFK' }),
  request(1, 'subscriptions/listen', { notifications: { toolsListChanged: true } }),
  request(1, 'logging/setLevel', { level: 'debug' }),
  request(1, 'prompts/get', { name: 'a' }),
  notification('notifications/initialized', {}),
  notification('notifications/cancelled', { requestId: 1, reason: 'late' }),
  notification('notifications/progress', { progressToken: 1, progress: 1 }),
  { jsonrpc: '2.0', id: 1, result: {} },
];
