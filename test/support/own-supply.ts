import { startTest } from './fixture.ts';

export const BA999 = {
  flightNumber: 'BA999',
  origin: 'JFK',
  destination: 'LHR',
  departureTime: '2030-05-14T19:00',
  total: 41_200,
  seats: 2,
};
export const INN = { name: 'The Test Inn', cityCode: 'LON', starRating: 4, nightlyPrice: 18_000, rooms: 1 };
export const AVIS = { company: 'Avis', locationCode: 'LHR', acriss: 'CDAR', dailyPrice: 5500 };
export const SUPPLY = { only: true, flights: [BA999], hotels: [INN], cars: [AVIS] };

/** The searches that find them. */
export const TO_LONDON = { origin: 'JFK', destination: 'LHR', departureDate: '2030-05-14' };
export const IN_LONDON = { cityCode: 'LON', checkInDate: '2030-05-15', checkOutDate: '2030-05-18' };
export const AT_HEATHROW = {
  pickupLocationCode: 'LHR',
  pickupDate: '2030-05-15T10:00:00+01:00',
  dropoffDate: '2030-05-18T10:00:00+01:00',
};

/** A flight that the search `FLIGHT` finds. */
export const own = (flightNumber, time, total, more) => ({
  flightNumber,
  origin: 'JFK',
  destination: 'LAX',
  departureTime: `2030-06-15T${time}`,
  total,
  ...more,
});

export const startWith = (t, supply, more = {}) => startTest(t, { supply, ...more });

export const numbersOf = (flights) =>
  flights.map(({ legs }) => legs.map((leg) => leg.flightNumber).join('+'));

export const offersIn = async (agent) => ({
  flight: await agent.flight(TO_LONDON),
  hotel: await agent.hotel(IN_LONDON),
  car: await agent.car(AT_HEATHROW),
});
