import { chooseOffer, OFFER_ARGUMENTS } from '../../booking/offers.ts';
import { isReason } from '../../errors.ts';
import type { JsonObject } from '../../json.ts';
import { quoteFlight } from '../../supply/air/offers.ts';
import type { Party } from '../../supply/air/party.ts';
import { quoteCar } from '../../supply/car/offers.ts';
import { quoteHotel } from '../../supply/hotel/offers.ts';
import { type Market, untouchedMarket } from '../../supply/market.ts';
import { ONE_ADULT } from '../../tools/params/index.ts';

/** An offer and its terms, by default for one adult. Its availability means nothing, since no inventory is read. */
export function quoteOf(id: string, today: Market, party: Party = ONE_ADULT) {
  const market = { ...today, ...untouchedMarket(today.seed, today.now) };
  const chosen = chooseOffer(id, 'offer', market);
  const { type } = chosen;
  if (type === 'flight') return { type, ...quoteFlight(chosen, party, market) };
  return type === 'hotel' ? { type, ...quoteHotel(chosen, market) } : { type, ...quoteCar(chosen, market) };
}

/** The offers whose ids are among a call's arguments. A refused call leaves no segment, so only these say what it was for. */
export function offersNamedIn(input: JsonObject, market: Market): JsonObject[] {
  return OFFER_ARGUMENTS.flatMap((name) => input[name] ?? []).flatMap((id) => {
    try {
      const { type, offer } = quoteOf(String(id), market);
      return [{ type, ...offer }];
    } catch (error) {
      if (isReason(error, 'OFFER_NOT_FOUND')) return [];
      throw error;
    }
  });
}
