import type { Note } from '../../wording.ts';
import type { Tax } from '../air/taxes.ts';
import { availableFirst } from '../available-first.ts';
import { hash } from '../hash.ts';
import type { Availability, Market, Page } from '../market.ts';
import { applyFilters, listOf } from '../offer-filters.ts';
import { encodeOfferId } from '../offer-id.ts';
import { carsWith, ownCountersNear } from '../own/cars.ts';
import { mainAirport, type Place } from '../places.ts';
import type { Price } from '../price.ts';
import { formatDay, formatLocal } from '../time.ts';
import { type Transmission, transmissionOf } from './acriss.ts';
import { type CarSelection, carIdBody } from './car-id.ts';
import type { Car } from './counters.ts';
import { type CarWishes, carFilters } from './filters.ts';
import { carBuckets, isAvailable, type Lot } from './inventory.ts';
import { gapAt, mileageAt } from './local-terms.ts';
import { type Bill, billFor, type Tariff, tariffFor } from './rates.ts';
import { ageBand, pickupDay, type Rental, rentalDays } from './rental.ts';
import type { CarClass, Company } from './trade.ts';

export { canDropOff } from './counters.ts';
export { carAllocations, carBuckets } from './inventory.ts';
export { ageBand, MAX_RENTAL_DAYS, rentalDays } from './rental.ts';

/** Times are whole minutes. */
export interface CarQuery extends Page, CarWishes, Omit<Rental, 'ageBand'> {
  driverAge: number;
  sortBy: 'best' | 'price';
}

export interface CarOffer {
  carId: string;
  company: string;
  acriss: string;
  category: string;
  model: string;
  seats: number;
  transmission: Transmission;
  mileage: string;
  pickupLocationCode: string;
  dropoffLocationCode: string;
  pickupDate: string;
  dropoffDate: string;
  days: number;
  fees: { name: string; amount: number }[];
  status: Availability;
  price: Price;
  remarks?: string;
}

export interface CarQuote {
  offer: CarOffer;
  /** Adds up to the price's `taxesAndFees`, so it includes the offer's `fees`. */
  taxes: Tax[];
}

interface Sale extends Lot {
  rental: Rental;
  tariff: Tariff;
}

/** An offer in numbers: enough to rank it. Text is written only for those on the page. */
interface Candidate {
  car: Car;
  bill: Bill;
  revision: number;
}

/** In `best`, each offer that a company has higher up makes its next one look this much dearer. */
const REPEAT_PENALTY = 0.2;

function saleOf(rental: Rental, market: Market): Sale {
  const seed = hash(market.seed);
  const tariff = tariffFor(rental, seed);
  const { fuller } = tariff;
  return { rental, tariff, market, seed, fuller, day: pickupDay(rental), buckets: carBuckets(rental) };
}

function candidateOf(car: Car, { rental, tariff, market }: Sale): Candidate {
  const changes = market.priceChanges?.(carIdBody(car, rental)) ?? [];
  return { car, bill: billFor(car, tariff, changes), revision: changes.length };
}

function describe({ car, bill, revision }: Candidate, sale: Sale): CarOffer {
  const { pickupPlace, dropoffPlace, pickup, dropoff } = sale.rental;
  const { acriss, category, seats } = car.carClass;
  return {
    carId: encodeOfferId(carIdBody(car, sale.rental), revision),
    company: car.company.name,
    acriss,
    category,
    model: `${car.model} or similar`,
    seats,
    transmission: transmissionOf(acriss),
    mileage: car.own?.mileage ?? mileageAt(mainAirport(pickupPlace)),
    pickupLocationCode: pickupPlace.code,
    dropoffLocationCode: dropoffPlace.code,
    pickupDate: formatLocal(pickupPlace.timeZone, pickup),
    dropoffDate: formatLocal(dropoffPlace.timeZone, dropoff),
    days: rentalDays(pickup, dropoff),
    fees: bill.fees.map(({ name, amount }) => ({ name, amount })),
    status: isAvailable(car, sale) ? 'available' : 'sold_out',
    price: bill.price,
    ...(car.own?.remarks && { remarks: car.own.remarks }),
  };
}

/**
 * Starts with `lead`, then deals one offer of each class in turn, cheapest class first, and favours companies
 * not yet shown. It is lazy, since few searches read past the first page.
 */
function* spread(byPrice: readonly Candidate[], lead: Candidate | undefined): Generator<Candidate> {
  const piles = new Map<CarClass, Candidate[]>();
  for (const candidate of byPrice) {
    const pile = piles.get(candidate.car.carClass);
    if (pile) pile.push(candidate);
    else piles.set(candidate.car.carClass, [candidate]);
  }
  const shown = new Map<Company, number>();
  const cost = ({ car, bill }: Candidate) =>
    bill.price.total * (1 + REPEAT_PENALTY * (shown.get(car.company) ?? 0));

  let next = lead ?? byPrice[0];
  while (next) {
    yield next;
    const { company, carClass } = next.car;
    shown.set(company, (shown.get(company) ?? 0) + 1);
    // A map keeps the order of insertion, so this sends the class to the back of the queue.
    const rest = piles.get(carClass)?.filter((other) => other !== next) ?? [];
    piles.delete(carClass);
    if (rest.length > 0) piles.set(carClass, rest);
    const [pile] = piles.values();
    next = pile?.reduce((best, other) => (cost(other) < cost(best) ? other : best));
  }
}

/** Why a place has no counter, if it has none. */
export function noCounterAt(place: Place): Note | undefined {
  const gap = gapAt(mainAirport(place));
  if (!gap) return undefined;
  const cause = `No cars are rented or returned at ${place.city} (${place.code}), ${gap}.`;
  return { cause, advice: 'No other dates will find one: try another place.' };
}

/** What a search says when there is nothing to rent. */
export function noCarsNote(rental: Omit<Rental, 'ageBand'>): Note {
  const { pickupPlace, dropoffPlace } = rental;
  const cause = `No cars are on offer at ${pickupPlace.code} from ${formatDay(pickupDay(rental))}.`;
  const usual = { cause, advice: 'Try other dates, or a place nearby.' };
  return noCounterAt(pickupPlace) ?? noCounterAt(dropoffPlace) ?? usual;
}

/** A scenario's own cars may be at another counter of the city. */
function emptyLotNote(query: CarQuery, { own }: Market): Note {
  const note = noCarsNote(query);
  const others = ownCountersNear(own, query.pickupPlace).filter((code) => code !== query.pickupPlace.code);
  return others.length > 0 ? { cause: note.cause, advice: `There are cars at ${listOf(others)}.` } : note;
}

/** `note` says why nothing matches. */
export function searchCars(
  query: CarQuery,
  market: Market,
): { cars: CarOffer[]; total: number; note?: Note } {
  const { pickupPlace, dropoffPlace, pickup, dropoff, driverAge, sortBy, offset, limit } = query;
  const sale = saleOf({ pickupPlace, dropoffPlace, pickup, dropoff, ageBand: ageBand(driverAge) }, market);
  const listed = carsWith(market.own, sale.rental);
  if (listed.length === 0) return { cars: [], total: 0, note: emptyLotNote(query, market) };
  const bookable = ({ car }: Pick<Candidate, 'car'>) => isAvailable(car, sale);
  const { fitting, note } = applyFilters<Candidate>(
    listed.map((car) => candidateOf(car, sale)).sort((a, b) => a.bill.price.total - b.bill.price.total),
    carFilters(query, listed, bookable),
    `car at ${pickupPlace.code}${sale.rental.ageBand === 'young' ? ' for a driver under 25' : ''}`,
  );
  const ranked =
    sortBy === 'best'
      ? availableFirst(spread(fitting, fitting.find(bookable)), bookable, offset + limit)
      : fitting;
  const cars = ranked.slice(offset, offset + limit).map((candidate) => describe(candidate, sale));
  return { cars, total: fitting.length, ...(note && { note }) };
}

/** The offer exactly as search shows it, at the current revision. */
export function quoteCar(selection: CarSelection, market: Market): CarQuote {
  const sale = saleOf(selection, market);
  const candidate = candidateOf(selection.car, sale);
  return { offer: describe(candidate, sale), taxes: candidate.bill.taxes };
}
