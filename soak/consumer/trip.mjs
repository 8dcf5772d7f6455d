// A user's test in JavaScript. It runs in a folder where only the package is installed.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { startMockGds } from 'gds-mock-mcp/testing';

const gds = await startMockGds();
const session = await gds.createSession({
  scenario: 'lost-reply',
  expect: { confirmedBookings: 1, liveSegments: 3 },
});
const call = async (tool, args) => (await session.callTool(tool, args)).structuredContent;
const onSale = (offers) => offers.find(({ status }) => status === 'available');
const ada = { firstName: 'Ada', lastName: 'Tester' };

const { flights } = await call('searchFlights', {
  origin: 'JFK',
  destination: 'LAX',
  departureDate: '2030-06-15',
});
const { hotels } = await call('searchHotels', {
  cityCode: 'LAX',
  checkInDate: '2030-06-15',
  checkOutDate: '2030-06-18',
});
const { cars } = await call('searchCars', {
  pickupLocationCode: 'LAX',
  pickupDate: '2030-06-16T09:00',
  dropoffDate: '2030-06-18T09:00',
});

const order = {
  flightIds: [onSale(flights).flightId],
  passengers: [{ type: 'adult', ...ada }],
  contactEmail: 'ada@example.com',
  idempotencyKey: 'outbound',
};
assert.equal(
  (await session.callTool('bookFlight', order)).isError,
  true,
  'The scenario loses the first reply',
);
const { pnr } = await call('bookFlight', order);
await call('bookHotel', { hotelId: onSale(hotels).hotelId, guests: [ada], existingPnr: pnr });
const { segments } = await call('bookCar', { carId: onSale(cars).carId, driver: ada, existingPnr: pnr });

assert.deepEqual(
  segments.map(({ type }) => type),
  ['flight', 'hotel', 'car'],
);
assert.equal((await session.verdict()).passed, true);
assert.ok(
  createRequire(import.meta.url)('gds-mock-mcp/contracts/bookFlight.input.json').properties.flightIds,
);
await gds.close();
