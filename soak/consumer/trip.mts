// A user's test in TypeScript. It is compiled, strictly, against the installed package's own types.
import assert from 'node:assert/strict';
import { type Booking, startMockGds } from 'gds-mock-mcp/testing';

const onSale = <Offer extends { status: string }>(offers: Offer[] = []) =>
  offers.find(({ status }) => status === 'available');
const ada = { firstName: 'Ada', lastName: 'Tester' };

const gds = await startMockGds({ now: '2030-03-01T12:00:00Z' });
const session = await gds.createSession({ expect: { confirmedBookings: 1, liveSegments: 3 } });

const air = await session.callTool('searchFlights', {
  origin: 'JFK',
  destination: 'LAX',
  departureDate: '2030-06-15',
});
const stays = await session.callTool('searchHotels', {
  cityCode: 'LAX',
  checkInDate: '2030-06-15',
  checkOutDate: '2030-06-18',
});
const rentals = await session.callTool('searchCars', {
  pickupLocationCode: 'LAX',
  pickupDate: '2030-06-16T09:00',
  dropoffDate: '2030-06-18T09:00',
});

const booked = await session.callTool('bookFlight', {
  flightIds: [onSale(air.structuredContent?.flights)?.flightId],
  passengers: [{ type: 'adult', ...ada }],
  contactEmail: 'ada@example.com',
});
const booking: Booking | undefined = booked.structuredContent;
const existingPnr = booking?.pnr;
await session.callTool('bookHotel', {
  hotelId: onSale(stays.structuredContent?.hotels)?.hotelId,
  guests: [ada],
  existingPnr,
});
await session.callTool('bookCar', {
  carId: onSale(rentals.structuredContent?.cars)?.carId,
  driver: ada,
  existingPnr,
});
assert.equal((await session.verdict()).passed, true);

// Were the types `any`, these lines would compile, and tsc would refuse the unused directives.
// @ts-expect-error: a search for flights has no hotels.
assert.equal(air.structuredContent?.hotels, undefined);
// @ts-expect-error: there is no such kind of fault.
await assert.rejects(session.addFault({ tool: 'bookFlight', kind: 'volcano' }), { status: 400 });
await gds.close();
