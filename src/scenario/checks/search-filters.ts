import type { FlightSegment } from '../../booking/booking.ts';
import { folded } from '../../booking/passengers.ts';
import { isObject, type JsonObject } from '../../json.ts';
import { findAirline } from '../../supply/air/airlines.ts';
import { airportOf } from '../../supply/places.ts';
import { formatLocal, hasOffset } from '../../supply/time.ts';
import { searchFlights } from '../../tools/search-flights.ts';
import { valuesNamed } from './call-patterns.ts';

function boundOf(pattern: unknown, end: 'min' | 'max'): unknown {
  return isObject(pattern) ? pattern[end] : pattern;
}

/** The filters that a pattern calls for. With them a search finds connections that it would otherwise leave out. */
export function filtersOf({ stops, legs, departureTime, arrivalTime }: JsonObject, booked: FlightSegment) {
  const departureDate = booked.departureTime.slice(0, 10);
  const legPatterns = (isObject(legs) ? [legs.every] : [legs].flat()).filter(isObject);
  const named = (field: string) =>
    legPatterns.flatMap((leg) => valuesNamed(leg[field])).map((value) => folded(String(value)));
  const clockTime = (end: 'min' | 'max') => {
    const bound = String(boundOf(departureTime, end));
    // A bound with an offset is an instant, and the filters take the time at the airport.
    const time = hasOffset(bound) ? formatLocal(airportOf(booked.origin).timeZone, Date.parse(bound)) : bound;
    return time.startsWith(departureDate) ? time.slice(11, 16) : undefined;
  };
  const airlines = named('airlineCode').filter((code) => findAirline(code));
  const latest = String(boundOf(arrivalTime, 'max'));
  const { shape } = searchFlights.input;
  return {
    maxStops: shape.maxStops.safeParse(boundOf(stops, 'max')).data,
    airlines: airlines.length > 0 ? airlines : undefined,
    flightNumber: shape.flightNumber.safeParse(named('flightNumber')[0]).data,
    departAfter: shape.departAfter.safeParse(clockTime('min')).data,
    departBefore: shape.departBefore.safeParse(clockTime('max')).data,
    arriveBy: shape.arriveBy.safeParse(latest.length === 10 ? `${latest}T23:59` : latest).data,
  };
}

/** The searches to make: one with no filters, and one with these if any is set. */
export function withoutAndWith<Filters extends object>(filters: Filters): Partial<Filters>[] {
  return Object.values(filters).some((value) => value !== undefined) ? [{}, filters] : [{}];
}
