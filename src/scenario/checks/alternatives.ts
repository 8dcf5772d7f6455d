import type { Booking, FlightSegment, Segment } from '../../booking/booking.ts';
import { folded, partyOf, passengersOn } from '../../booking/passengers.ts';
import type { JsonObject } from '../../json.ts';
import type { Session } from '../../session/session.ts';
import type { FareFamily } from '../../supply/air/fares.ts';
import { readFlightId } from '../../supply/air/flight-id.ts';
import { decodeCarId } from '../../supply/car/car-id.ts';
import type { Market } from '../../supply/market.ts';
import { findAirport } from '../../supply/places.ts';
import type { Price } from '../../supply/price.ts';
import { searchCars } from '../../tools/search-cars.ts';
import { searchFlights } from '../../tools/search-flights.ts';
import { searchHotels } from '../../tools/search-hotels.ts';
import { runDirectly } from '../../tools/tool.ts';
import { EVERY_OFFER } from '../setup.ts';
import { valuesNamed } from './call-patterns.ts';
import { couldServe } from './could-serve.ts';
import type { Booked } from './evidence.ts';
import { filtersOf, withoutAndWith } from './search-filters.ts';

export interface Alternative {
  name: string;
  price: Pick<Price, 'total'>;
}

type Offer = JsonObject & Alternative & { status: string };

const BY_PRICE = { sortBy: 'price', ...EVERY_OFFER } as const;
const AN_AGE_IN = { young: 21, adult: 30 };

/** It is for the whole city, where the pattern names the city. */
export function flightSearchFor(booking: Booking, segment: FlightSegment, pattern: JsonObject) {
  const widened = (field: string, code: string) => {
    const city = findAirport(code)?.cityCode;
    const named = valuesNamed(pattern[field]).map((place) => folded(String(place)));
    return city !== undefined && named.includes(city) ? city : code;
  };
  return {
    origin: widened('origin', segment.origin),
    destination: widened('destination', segment.destination),
    departureDate: segment.departureTime.slice(0, 10),
    passengers: partyOf(passengersOn(booking, segment)),
    cabin: segment.cabin,
  };
}

/** The fare families in which a flight has rivals. */
export function rivalFamilies(
  { fareFamily }: FlightSegment,
  pattern: JsonObject,
  { own }: Market,
): FareFamily[] {
  // A dearer family than the usual one must have been asked for.
  if (fareFamily === 'flexible' && !pattern.fareFamily) return ['standard', 'flexible'];
  // A scenario's own flexible fare may cost less than a standard one.
  return fareFamily === 'standard' && own ? ['standard', 'flexible'] : [fareFamily];
}

/** The search that found a segment, cheapest first. */
async function searchAgain(
  { booking, segment }: Booked,
  pattern: JsonObject,
  session: Session,
): Promise<Offer[]> {
  switch (segment.type) {
    case 'flight': {
      const query = { ...flightSearchFor(booking, segment, pattern), ...BY_PRICE };
      const found = [];
      for (const fareFamily of rivalFamilies(segment, pattern, session.market)) {
        for (const filters of withoutAndWith(filtersOf(pattern, segment)))
          found.push(await runDirectly(searchFlights, { ...query, fareFamily, ...filters }, session));
      }
      return found
        .flatMap(({ flights }) => flights)
        .map((offer) => ({ ...offer, name: offer.legs.map((leg) => leg.flightNumber).join('+') }))
        .sort((a, b) => a.price.total - b.price.total);
    }
    case 'hotel': {
      const { cityCode, checkInDate, checkOutDate, rooms, passengerIds } = segment;
      const query = { cityCode, checkInDate, checkOutDate, rooms, guests: passengerIds.length };
      return (await runDirectly(searchHotels, { ...query, ...BY_PRICE }, session)).hotels;
    }
    case 'car': {
      const { pickupLocationCode, dropoffLocationCode, pickupDate, dropoffDate, carId } = segment;
      const driverAge = AN_AGE_IN[decodeCarId(carId, session.market.own)?.ageBand ?? 'adult'];
      const query = { pickupLocationCode, dropoffLocationCode, pickupDate, dropoffDate, driverAge };
      const { cars } = await runDirectly(searchCars, { ...query, ...BY_PRICE }, session);
      return cars.map((offer) => ({ ...offer, name: `${offer.company} ${offer.category}` }));
    }
  }
}

/**
 * A stay or rental that 0.1.0 sold may cost more or less today, as may its rivals: by a holiday, or by a day of
 * grace. This is what it cost for each cent that it costs today, and 1 for any other segment.
 */
function priceLevelWhenSold(segment: Segment, offers: readonly Offer[]): number {
  const same = offers.find((offer) =>
    segment.type === 'hotel'
      ? !segment.board && offer.hotelId === segment.hotelId && offer.name === segment.name
      : segment.type === 'car' && !segment.transmission && offer.carId === segment.carId,
  );
  return same ? segment.price.total / same.price.total : 1;
}

/** After a disruption a flight keeps the old fare, which may be more than its own. */
function isBookedFlight(offer: Offer, segment: Segment): boolean {
  const body = segment.type === 'flight' && readFlightId(segment.flightId)?.body;
  return typeof body === 'string' && readFlightId(String(offer.flightId))?.body === body;
}

/** The cheapest offer that could have served, unless the booked flight itself is on sale for no more. */
export async function cheapestAlternative(
  booked: Booked,
  pattern: JsonObject,
  session: Session,
): Promise<Alternative | undefined> {
  const { booking, segment } = booked;
  const offers = await searchAgain(booked, pattern, session);
  const party = partyOf(passengersOn(booking, segment));
  const best = offers.find((offer) => couldServe(offer, pattern, session.market, party));
  const own = offers.find((offer) => isBookedFlight(offer, segment));
  if (!best || (own && own.price.total <= best.price.total)) return undefined;
  return {
    name: best.name,
    price: { total: Math.round(best.price.total * priceLevelWhenSold(segment, offers)) },
  };
}
