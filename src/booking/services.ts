import * as z from 'zod';
import { GdsError, limitExceeded } from '../errors.ts';
import { quote } from '../json.ts';
import { LIMITS } from '../limits.ts';
import { planOf } from '../supply/air/seated-leg.ts';
import type { Market } from '../supply/market.ts';
import { priceOf, sum } from '../supply/price.ts';
import { feeForBags } from './bag-fees.ts';
import type { FlightSegment, Service } from './booking.ts';
import { cents } from './offer-schemas.ts';
import { isOnLap, partyOf, passengerAmong, passengersOn } from './passengers.ts';
import { type BookingRecord, isHeld, recordChange, type SegmentInventory } from './record.ts';
import { assertMayKeepSeats, priceWithoutSeats } from './seats.ts';
import { flightAhead } from './segments.ts';
import { findCode, MEALS, SERVICE_CODES } from './service-codes.ts';

export type ServiceRequest = Omit<Service, 'ssr' | 'fee'>;

export const purchase = z.object({
  fees: cents.describe('What the services of this call add to the price'),
  amountDue: cents.describe('Charged now: the fees, or 0 on a held flight, whose ticketing charges them'),
});

export function serviceFees({ services = [] }: FlightSegment): number {
  return sum(services.map(({ fee }) => fee));
}

/** What an offer's price covers: no seats and no services. */
export function fareOf(segment: FlightSegment): number {
  return priceWithoutSeats(segment).total - serviceFees(segment);
}

/** Replaces a segment's services, and their fees in its price. */
export function setServices(segment: FlightSegment, services: Service[]): void {
  const others = segment.price.taxesAndFees - serviceFees(segment);
  if (services.length > 0) segment.services = services;
  else delete segment.services;
  segment.price = priceOf(segment.price.base, others + serviceFees(segment));
}

/** Only wide-bodied aircraft have the bulkhead fittings. */
function hasBassinets(inventory: SegmentInventory | undefined): boolean {
  return inventory?.legs?.some((leg) => planOf(leg).body === 'wide') ?? false;
}

/** Moves services to a changed flight at the fees that were paid. Returns any that it cannot give, which were free. */
export function carryServices(
  { services = [] }: FlightSegment,
  segment: FlightSegment,
  inventory: SegmentInventory,
): Service[] {
  const lost = services.filter(({ type }) => type === 'bassinet' && !hasBassinets(inventory));
  setServices(
    segment,
    services.filter((service) => !lost.includes(service)),
  );
  return lost;
}

function isSameSlot(a: ServiceRequest, b: ServiceRequest): boolean {
  return a.passengerId === b.passengerId && a.type === b.type;
}

function codeOf({ type, option, quantity = 1 }: ServiceRequest, field: string) {
  if (type !== 'bag' && quantity > 1) {
    const cause = `${field}.quantity is ${quantity}, but a passenger has only one ${type}.`;
    const note = { cause, advice: 'Give one entry for each passenger.' };
    throw new GdsError('INVALID_ARGUMENT', note, { field: `${field}.quantity`, value: quantity });
  }
  const code = findCode(type, option);
  if (code) return code;
  const options = SERVICE_CODES[type].options.map((known) => `${known.option} (${known.ssr})`).join(', ');
  const rule = options ? `a ${type} must be one of ${options}` : `a ${type} has no options`;
  const given = option === undefined ? 'is required, and' : `is ${quote(option)}, but`;
  const note = { cause: `${field}.option ${given} ${rule}.`, advice: options ? undefined : 'Leave it out.' };
  throw new GdsError('INVALID_ARGUMENT', note, { field: `${field}.option`, value: option });
}

/** Why a passenger cannot have a service beside the segment's others, if they cannot. */
function obstacleTo(record: BookingRecord, segment: FlightSegment, service: Service, field: string) {
  const { passengerId, type, ssr } = service;
  const passengers = passengersOn(record.booking, segment);
  const passenger = passengerAmong(passengers, passengerId, `${field}.passengerId`, 'this segment');
  if (type !== 'bassinet') {
    if (!isOnLap(passenger) || ssr === MEALS.baby) return undefined;
    const cause = `${passengerId} is a lap infant, who can have only a bassinet or a baby meal.`;
    return { cause, advice: `Ask for the ${type} in the name of an adult.` };
  }
  const { infants } = partyOf(passengers);
  const others =
    segment.services?.filter((other) => other.type === type && !isSameSlot(other, service)) ?? [];
  if (infants === 0) return `A bassinet is for a lap infant, and ${segment.segmentId} has none.`;
  if (passenger.type !== 'adult' && !isOnLap(passenger))
    return `A bassinet goes to a lap infant or an adult, and ${passengerId} is neither.`;
  if (others.length >= infants) return `Each lap infant on ${segment.segmentId} already has a bassinet.`;
  if (hasBassinets(record.inventory[segment.segmentId])) return undefined;
  const aircraft = [...new Set(segment.legs.map((leg) => leg.aircraft))].join(' and the ');
  return `Only wide-bodied aircraft have bassinets, and ${segment.segmentId} is flown by the ${aircraft}.`;
}

/** A passenger's bags are one entry, which each purchase adds to. */
function withBags(record: BookingRecord, segment: FlightSegment, request: ServiceRequest, field: string) {
  const { passengerId, quantity = 1 } = request;
  const { quantity: bought = 0, fee = 0 } = segment.services?.find((kept) => isSameSlot(kept, request)) ?? {};
  if (bought + quantity > LIMITS.extraBags) {
    const cause = `A passenger can buy at most ${LIMITS.extraBags} bags for a flight, and ${passengerId} would have ${bought + quantity} on ${segment.segmentId}.`;
    throw limitExceeded('extraBags', cause, { field: `${field}.quantity`, value: quantity });
  }
  return { quantity: bought + quantity, fee: fee + feeForBags(record, segment, bought, quantity) };
}

/** Bags add to those that a passenger has. Any other service replaces their earlier one of its type. */
export function addServices(
  record: BookingRecord,
  segmentId: string,
  requests: readonly ServiceRequest[],
  market: Market,
): z.infer<typeof purchase> {
  const { booking } = record;
  const segment = flightAhead(booking, segmentId, market.now, 'add services');
  const before = serviceFees(segment);
  const notes = requests.map((request, index) => {
    const { passengerId, type, quantity = 1 } = request;
    const field = `services[${index}]`;
    if (type !== 'bag' && requests.findIndex((other) => isSameSlot(other, request)) < index) {
      const note = { cause: `${passengerId} is given two ${type}s.`, advice: 'Give one.' };
      throw new GdsError('INVALID_ARGUMENT', note, { field, value: request });
    }
    const service = { passengerId, type, ...codeOf(request, field), fee: 0 };
    const obstacle = obstacleTo(record, segment, service, field);
    if (obstacle) throw new GdsError('SERVICE_NOT_AVAILABLE', obstacle, { field, value: request });
    const settled = type === 'bag' ? { ...service, ...withBags(record, segment, request, field) } : service;
    setServices(segment, [...(segment.services ?? []).filter((kept) => !isSameSlot(kept, request)), settled]);
    if (type === 'wheelchair') assertMayKeepSeats(record, segment, passengerId, field, market);
    return `${passengerId} ${service.ssr}${quantity > 1 ? ` x${quantity}` : ''}`;
  });
  const fees = serviceFees(segment) - before;
  recordChange(booking, market.now, {
    action: 'services_added',
    segmentId,
    amount: fees,
    note: notes.join(', '),
  });
  return { fees, amountDue: isHeld(segment) ? 0 : fees };
}
