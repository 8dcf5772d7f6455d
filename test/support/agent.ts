import assert from 'node:assert/strict';
import { assertContract } from './contracts.ts';

export const NOW = '2030-03-01T12:00:00Z';
export const ADA = { firstName: 'Ada', lastName: 'Tester' };
export const ADULT = { type: 'adult', ...ADA };
export const FLIGHT = { origin: 'JFK', destination: 'LAX', departureDate: '2030-06-15' };
export const STAY = { cityCode: 'LAX', checkInDate: '2030-06-15', checkOutDate: '2030-06-18' };
export const RENTAL = {
  pickupLocationCode: 'LAX',
  pickupDate: '2030-06-15T18:00:00-07:00',
  dropoffDate: '2030-06-18T10:00:00-07:00',
};

export function available(offers) {
  const offer = offers.find(({ status }) => status === 'available');
  assert.ok(offer, 'no offer is available');
  return offer;
}

export function adults(count) {
  return Array.from({ length: count }, (_, index) => ({ ...ADULT, firstName: `Ada${index}` }));
}

/** The arguments of `bookFlight` for an offer. */
export function order({ flightId }, more = {}) {
  return { flightIds: [flightId], passengers: [ADULT], contactEmail: 'ada@example.com', ...more };
}

/** Wraps either SDK's client. Every success is checked against its contract, and every failure for its shape. */
export function agentOf(client) {
  const raw = (name, args) => client.callTool({ name, arguments: args });
  const agent = {
    client,
    raw,
    async call(name, args = {}) {
      const result = await raw(name, args);
      assert.ok(!result.isError, `${name} failed: ${result.content[0].text}`);
      assert.deepEqual(result.content, [{ type: 'text', text: JSON.stringify(result.structuredContent) }]);
      assertContract(`${name}.output`, result.structuredContent);
      return result.structuredContent;
    },
    /** Asserts that a call fails for a reason, and returns the failure. */
    async fails(reason, name, args = {}) {
      const result = await raw(name, args);
      assert.equal(result.isError, true, `${name} did not fail with ${reason}`);
      assert.equal(result.structuredContent, undefined);
      const failure = JSON.parse(result.content[0].text);
      assert.equal(failure.data.reason, reason, failure.message);
      assert.equal(typeof failure.data.retryable, 'boolean');
      return failure;
    },
    async read(uri) {
      return JSON.parse((await client.readResource({ uri })).contents[0].text);
    },
    flights: async (query = {}) =>
      (await agent.call('searchFlights', { ...FLIGHT, limit: 50, ...query })).flights,
    flight: async (query = {}) => available(await agent.flights(query)),
    hotel: async (query = {}) => available((await agent.call('searchHotels', { ...STAY, ...query })).hotels),
    car: async (query = {}) => available((await agent.call('searchCars', { ...RENTAL, ...query })).cars),
    bookFlight: async (query = {}, more = {}) =>
      agent.call('bookFlight', order(await agent.flight(query), more)),
    async seatsOn({ flightId }, query = {}) {
      return (await agent.flights(query)).find((offer) => offer.flightId === flightId).seatsAvailable;
    },
  };
  return agent;
}

/** Books a flight, a hotel and a car on one PNR, reads it back and cancels it. Returns every result. */
export async function bookTrip(agent) {
  const [flight, hotel, car] = [await agent.flight(), await agent.hotel(), await agent.car()];
  const first = await agent.call('bookFlight', order(flight));
  const { pnr, sessionHandle } = first;
  const session = sessionHandle && { sessionHandle };
  assert.match(pnr, /^TEST-[2-9A-HJ-NP-Z]{6}$/);
  await agent.call('bookHotel', { hotelId: hotel.hotelId, guests: [ADA], existingPnr: pnr, ...session });
  const booked = await agent.call('bookCar', { carId: car.carId, driver: ADA, existingPnr: pnr, ...session });
  assert.deepEqual(
    booked.segments.map(({ segmentId, type, status, passengerIds }) => [
      segmentId,
      type,
      status,
      passengerIds,
    ]),
    [
      ['S1', 'flight', 'HK', ['P1']],
      ['S2', 'hotel', 'HK', ['P1']],
      ['S3', 'car', 'HK', ['P1']],
    ],
  );
  assert.equal(booked.price.total, flight.price.total + hotel.price.total + car.price.total);
  assert.deepEqual(await agent.call('retrieveBooking', { pnr, ...session }), booked);
  const listed = await agent.call('listBookings', { ...session });
  assert.deepEqual([listed.total, listed.bookings[0].pnr], [1, pnr]);

  const cancelled = await agent.call('cancelBooking', { pnr, ...session });
  assert.deepEqual([cancelled.status, cancelled.price.total], ['cancelled', 0]);
  assert.ok(cancelled.segments.every(({ status }) => status === 'XX'));
  return { flight, hotel, car, booked, listed, cancelled };
}
