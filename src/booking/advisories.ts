import { connectionMinutes, transferMinutes } from '../supply/air/connections.ts';
import { endsOf } from '../supply/air/journey.ts';
import { airportOf, distanceKm } from '../supply/places.ts';
import { formatDay, minutesBetween, parseDay } from '../supply/time.ts';
import type { Advisory, Booking, FlightSegment, Passenger } from './booking.ts';
import { isFlight } from './record.ts';

// Advisories are worked out whenever a booking is read and are never stored, so none can be stale.

/** Many countries ask that a passport stay valid for six months after the visit. */
const PASSPORT_MARGIN_DAYS = 183;

function label({ segmentId, origin, destination }: FlightSegment): string {
  return `${segmentId} (${origin}-${destination})`;
}

function isSameCity(a: string, b: string): boolean {
  return airportOf(a).cityCode === airportOf(b).cityCode;
}

/** Whether a flight goes on from where another ends, or is the way back of an open jaw. */
function followsOn(first: FlightSegment, next: FlightSegment): boolean {
  const km = (code: string) => distanceKm(airportOf(next.origin), airportOf(code));
  return (
    isSameCity(first.destination, next.origin) ||
    (isSameCity(first.origin, next.destination) && km(first.destination) < km(first.origin))
  );
}

/** The order of booking, except that a flight bought in place of a cancelled one takes its place. */
function inPlannedOrder(all: readonly FlightSegment[]): FlightSegment[] {
  const plan: FlightSegment[] = [];
  for (const flight of all) {
    const replaced = plan.findIndex(
      (old) =>
        !willFly(old) &&
        isSameCity(old.origin, flight.origin) &&
        isSameCity(old.destination, flight.destination),
    );
    plan[replaced < 0 ? plan.length : replaced] = flight;
  }
  return plan.filter(willFly);
}

function willFly({ status }: FlightSegment): boolean {
  return status === 'HK' || status === 'TK';
}

/** A flight away from home whose onward flights all leave before it lands. An earlier, separate trip is no such case. */
function outOfOrder(plan: readonly FlightSegment[]): Advisory[] {
  const home = plan[0]?.origin ?? '';
  return plan.flatMap((flight, index) => {
    const onward = plan.slice(index + 1).filter((next) => followsOn(flight, next));
    const [next] = onward;
    if (!next || isSameCity(flight.destination, home)) return [];
    if (onward.some((other) => minutesBetween(flight.arrivalTime, other.departureTime) >= 0)) return [];
    const message = `${label(next)} leaves at ${next.departureTime}, before ${label(flight)} lands at ${flight.arrivalTime}.`;
    return { code: 'FLIGHTS_OUT_OF_ORDER', message };
  });
}

function tightConnections(plan: readonly FlightSegment[]): Advisory[] {
  const flights = plan.toSorted((a, b) => Date.parse(a.departureTime) - Date.parse(b.departureTime));
  return flights.flatMap((inbound, index) => {
    const outbound = flights[index + 1];
    if (!outbound) return [];
    const [from, to] = [airportOf(inbound.destination), airportOf(outbound.origin)];
    const needed =
      transferMinutes(from, to) +
      connectionMinutes(
        { origin: airportOf(endsOf(inbound.legs).last.origin), destination: from },
        { origin: to, destination: airportOf(endsOf(outbound.legs).first.destination) },
      );
    const minutes = minutesBetween(inbound.arrivalTime, outbound.departureTime);
    if (minutes >= needed) return [];
    const when = minutes < 0 ? `${-minutes} minutes before` : `${minutes} minutes after`;
    const what =
      from === to ? `A connection at ${to.code}` : `A change of airport from ${from.code} to ${to.code}`;
    const message = `${label(outbound)} leaves ${when} ${label(inbound)} lands. ${what} needs ${needed} minutes.`;
    return { code: 'TIGHT_CONNECTION', message };
  });
}

function passportExpiry({ passengerId, passport }: Passenger, plan: readonly FlightSegment[]): Advisory[] {
  if (!passport) return [];
  const countryOf = (code: string) => airportOf(code).country;
  const crossings = plan
    .flatMap(({ legs }) => legs)
    .filter(({ origin, destination }) => countryOf(origin) !== countryOf(destination));
  if (crossings.length === 0) return [];
  const last = Math.max(...crossings.map(({ arrivalTime }) => parseDay(arrivalTime)));
  const isOnlyGoingHome = crossings.every(({ destination }) => countryOf(destination) === passport.country);
  const spare = parseDay(passport.expiryDate) - last;
  if (spare >= (isOnlyGoingHome ? 0 : PASSPORT_MARGIN_DAYS)) return [];
  const expiry = `The passport of ${passengerId} is valid until ${passport.expiryDate}`;
  const flight = `their last international flight lands on ${formatDay(last)}`;
  const message =
    spare < 0
      ? `${expiry}, and so expires before ${flight}.`
      : `${expiry}, less than six months after ${flight}. Many countries ask for six months.`;
  return [{ code: 'PASSPORT_EXPIRES', message }];
}

/** Each traveller has a journey of their own, and what several share is said once. */
function advisoriesOn({ passengers, segments }: Booking): Advisory[] {
  const flights = segments.filter(isFlight);
  const found = passengers.flatMap((passenger) => {
    const plan = inPlannedOrder(flights.filter((one) => one.passengerIds.includes(passenger.passengerId)));
    const ofFlights = plan.length > 1 ? [...outOfOrder(plan), ...tightConnections(plan)] : [];
    return [...ofFlights, ...passportExpiry(passenger, plan)];
  });
  return [...new Map(found.map((advisory) => [advisory.message, advisory])).values()];
}

export function withAdvisories(booking: Booking): Booking {
  const { advisories: _old, history, ...rest } = booking;
  const advisories = advisoriesOn(booking);
  return { ...rest, ...(advisories.length > 0 && { advisories }), history };
}
