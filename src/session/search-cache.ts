import { RepeatCache } from '../cache.ts';
import { type JsonObject, keepJsonOf } from '../json.ts';
import { hash } from '../supply/hash.ts';
import type { Market } from '../supply/market.ts';
import { untouchedMarket } from '../supply/market.ts';
import type { Session } from './session.ts';

const MOST_SEARCHES = 256;
/** A page of more is rare, and large. */
const LARGEST_PAGE = 10;

/**
 * Tests ask the same questions again and again. A result is a pure function of the arguments and the seed
 * wherever the session has left no mark on its buckets, and the clock cannot hide any of it.
 */
export class SearchCache<Result extends JsonObject> {
  readonly #results = new RepeatCache<Result>(MOST_SEARCHES);

  /** The search's buckets must be loaded. */
  get(args: { limit: number }, session: Session, search: (market: Market) => Result): Result {
    if (args.limit > LARGEST_PAGE || session.hasMarked) return search(session.market);
    const key = JSON.stringify(args) + session.seed;
    return this.#results.remember(hash(key), key, (isKept) => {
      // A search asks about every leg, room or car that it shows, and here the answer is known.
      const result = search(untouchedMarket(session.seed, session.now));
      return isKept ? keepJsonOf(result) : result;
    });
  }
}
