import { allAirports } from '../src/supply/places.ts';
import { ADA, available, order } from '../test/support/agent.ts';

const DAY = 86_400_000;

/** The world's 150 busiest airports, whose searches are the fullest and so the dearest. */
const HUBS = allAirports()
  .toSorted((a, b) => b.traffic - a.traffic)
  .slice(0, 150);

const PAIRS = HUBS.flatMap((from) =>
  HUBS.filter((to) => to.cityCode !== from.cityCode).map((to) => [from.code, to.code]),
);

const dateIn = (days) => new Date(Date.now() + days * DAY).toISOString().slice(0, 10);
const DATES = Array.from({ length: 331 }, (_, day) => dateIn(30 + day));

/** The `n`th of some millions of different searches. A prime stride keeps neighbours on unrelated routes. */
export function flightQuery(n) {
  const [origin, destination] = PAIRS[(n * 7919) % PAIRS.length];
  return { origin, destination, departureDate: DATES[n % DATES.length] };
}

/** A one-night stay that no other `n` overlaps. */
export function stayQuery(n) {
  const night = 30 + Math.floor(n / HUBS.length);
  return {
    cityCode: HUBS[n % HUBS.length].code,
    checkInDate: dateIn(night),
    checkOutDate: dateIn(night + 1),
  };
}

/** Searches for a flight, a hotel and a car, books them on one PNR, and reads it back: seven calls. */
export async function bookTrip(call, n) {
  const query = flightQuery(n);
  const flight = (await call('searchFlights', query)).flights.find(({ status }) => status === 'available');
  if (!flight) return;
  const { pnr } = await call('bookFlight', order(flight, { idempotencyKey: `trip-${n}` }));
  const [from, to] = [2, 5].map((days) =>
    new Date(Date.parse(query.departureDate) + days * DAY).toISOString(),
  );
  const stay = { cityCode: query.destination, checkInDate: from.slice(0, 10), checkOutDate: to.slice(0, 10) };
  const { hotelId } = available((await call('searchHotels', stay)).hotels);
  await call('bookHotel', { hotelId, guests: [ADA], existingPnr: pnr });
  const rental = { pickupLocationCode: query.destination, pickupDate: from, dropoffDate: to };
  const { carId } = available((await call('searchCars', rental)).cars);
  await call('bookCar', { carId, driver: ADA, existingPnr: pnr });
  await call('retrieveBooking', { pnr });
}
