import { fraction, hash, mix, pick } from '../hash.ts';
import { mainAirport, type Place } from '../places.ts';
import { sum } from '../price.ts';
import { gapAt } from './local-terms.ts';
import { isDrivable } from './roads.ts';
import { type CarClass, type Company, SUPPLIES, tradeIn } from './trade.ts';

/** One company's cars of one class, at one place. */
export interface Car {
  readonly company: Company;
  readonly carClass: CarClass;
  readonly model: string;
  /** The vendor and ACRISS codes, such as `ZEICAR`. */
  readonly code: string;
  /** Of the place and the company, and of those and the class. Neither knows the seed. */
  readonly counterHash: number;
  readonly hash: number;
  /** Only on a scenario's own car, which leaves nothing to chance. */
  readonly own?: { dailyPrice: number; stock: number; mileage: string; remarks: string | undefined };
}

/** By millions of passengers a year: the most companies that a place has, and how many of `SUPPLIES`. */
const SIZES = [
  { traffic: 20, companies: 11, supplies: 3 },
  { traffic: 6, companies: 8, supplies: 3 },
  { traffic: 2, companies: 6, supplies: 2 },
  { traffic: 0.4, companies: 4, supplies: 2 },
];
const AIRSTRIP = { companies: 2, supplies: 1 };

/** How likely a counter is to have a class that its size and its company allow. */
const STOCKED_SHARE: Record<CarClass['supply'], number> = { core: 1, common: 0.85, rare: 0.6 };

function sizeOf(place: Place) {
  const traffic = sum(place.airports.map((airport) => airport.traffic));
  return SIZES.find((size) => traffic >= size.traffic) ?? AIRSTRIP;
}

export function companiesAt(place: Place): readonly Company[] {
  if (gapAt(mainAirport(place))) return [];
  return tradeIn(place.country).companies.slice(0, sizeOf(place).companies);
}

function carsOf(company: Company, place: Place): Car[] {
  const counterHash = hash(place.code + company.code);
  const supplies = SUPPLIES.slice(0, sizeOf(place).supplies);
  return tradeIn(place.country).fleet.flatMap((carClass) => {
    const { acriss, supply } = carClass;
    const carHash = hash(acriss, counterHash);
    const models = carClass.models.filter((model) => model.startsWith(company.make));
    const allowed = supplies.includes(supply) && (supply !== 'rare' || company.range === 'full');
    if (!allowed || models.length === 0 || fraction(mix(carHash, 1)) >= STOCKED_SHARE[supply]) return [];
    const code = company.code + acriss;
    // A company shows the same model for a class throughout a country.
    const model = pick(hash(code + place.country), models);
    return { company, carClass, model, code, counterHash, hash: carHash };
  });
}

export function carsAt(place: Place): Car[] {
  return companiesAt(place).flatMap((company) => carsOf(company, place));
}

/** A one-way rental needs a road, and a company with a counter at both ends. */
export function canDropOff(pickupPlace: Place, dropoffPlace: Place): boolean {
  const returns = companiesAt(dropoffPlace);
  return (
    isDrivable(mainAirport(pickupPlace), mainAirport(dropoffPlace)) &&
    companiesAt(pickupPlace).some((company) => returns.includes(company))
  );
}
