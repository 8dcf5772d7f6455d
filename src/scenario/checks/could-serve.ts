import { car, flight, hotel } from '../../booking/offer-schemas.ts';
import { isObject, type JsonObject } from '../../json.ts';
import type { Market } from '../../supply/market.ts';
import { quoteOf } from './named-offers.ts';
import { matches } from './patterns.ts';

/**
 * The fields of a segment that follow from its offer, whether or not the offer has them. `oneWayTotal` is left out,
 * since one direction of a return fare is compared with one-way offers.
 */
const SETTLED_BY_OFFER = {
  flight: [...Object.keys(flight.shape).filter((field) => field !== 'oneWayTotal'), 'rules'],
  hotel: [...Object.keys(hotel.shape), 'lateCancelFee'],
  car: Object.keys(car.shape),
};

/** What the segment would have that a search does not show. */
function termsOf(quote: ReturnType<typeof quoteOf>): JsonObject {
  if (quote.type === 'flight')
    return { rules: quote.rules, legs: quote.offer.legs.map((leg) => ({ ...leg, status: 'HK' })) };
  return quote.type === 'hotel' ? { lateCancelFee: quote.lateCancelFee } : {};
}

/** Whether an offer from a search is available, and fits all that a pattern of a segment says of its offer. */
export function couldServe(offer: JsonObject, { not, ...pattern }: JsonObject, market: Market): boolean {
  if (offer.status !== 'available') return false;
  const quote = quoteOf(String(offer.flightId ?? offer.hotelId ?? offer.carId), market);
  const sold: JsonObject = { ...offer, ...termsOf(quote) };
  const isSettled = (field: string) => SETTLED_BY_OFFER[quote.type].includes(field);
  const isRuledOut = isObject(not) && Object.keys(not).every(isSettled) && matches(not, sold);
  return (
    !isRuledOut &&
    Object.entries(pattern).every(([field, part]) => !isSettled(field) || matches(part, sold[field], field))
  );
}
