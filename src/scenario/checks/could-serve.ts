import { isDeepStrictEqual } from 'node:util';
import { obstacleToHold } from '../../booking/holds.ts';
import { car, flight, hotel } from '../../booking/offer-schemas.ts';
import { isObject, type JsonObject } from '../../json.ts';
import type { Party } from '../../supply/air/party.ts';
import type { Market } from '../../supply/market.ts';
import { quoteOf } from './named-offers.ts';
import { matches } from './patterns.ts';

/**
 * The fields of a segment that follow from its offer, whether or not the offer has them. `oneWayTotal` is left out,
 * since one direction of a return fare is compared with one-way offers.
 */
const SETTLED_BY_OFFER = {
  flight: [
    ...Object.keys(flight.shape).filter((field) => field !== 'oneWayTotal'),
    'rules',
    'fareBasis',
    'refundableTaxes',
  ],
  hotel: [...Object.keys(hotel.shape), 'lateCancelFee'],
  car: Object.keys(car.shape),
};

/** What the segment would have that a search does not show. */
function termsOf(quote: ReturnType<typeof quoteOf>): JsonObject {
  if (quote.type !== 'flight') return quote.type === 'hotel' ? { lateCancelFee: quote.lateCancelFee } : {};
  const { rules, fareBasis, refundableTaxes, offer } = quote;
  const legs = offer.legs.map((leg) => ({ ...leg, status: 'HK' }));
  return { rules, fareBasis, legs, ...(refundableTaxes > 0 && { refundableTaxes }) };
}

function needsHold({ held, ticketBy, not }: JsonObject): boolean {
  const isAskedFor = held !== undefined && !matches(held, false);
  return isAskedFor || ticketBy !== undefined || isDeepStrictEqual(not, { held: false });
}

/** Whether an offer from a search is available, and fits all that a pattern of a segment says of its offer. */
export function couldServe(offer: JsonObject, wanted: JsonObject, market: Market, party: Party): boolean {
  if (offer.status !== 'available') return false;
  const quote = quoteOf(String(offer.flightId ?? offer.hotelId ?? offer.carId), market, party);
  if (quote.type === 'flight' && needsHold(wanted) && obstacleToHold(quote.offer, market.now)) return false;
  const { not, ...pattern } = wanted;
  const sold: JsonObject = { ...offer, ...termsOf(quote) };
  const isSettled = (field: string) => SETTLED_BY_OFFER[quote.type].includes(field);
  const isRuledOut = isObject(not) && Object.keys(not).every(isSettled) && matches(not, sold);
  return (
    !isRuledOut &&
    Object.entries(pattern).every(([field, part]) => !isSettled(field) || matches(part, sold[field], field))
  );
}
