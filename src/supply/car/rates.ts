import type { Tax } from '../air/taxes.ts';
import { around, hash, mix } from '../hash.ts';
import { ownCarBill } from '../own/car-bill.ts';
import { peakOn } from '../peaks.ts';
import { type Airport, distanceKm, importance, mainAirport } from '../places.ts';
import { type Price, priceOf, reprice, sum } from '../price.ts';
import { type Day, month } from '../time.ts';
import type { Car } from './counters.ts';
import { pickupDay, type Rental, rentalDays } from './rental.ts';
import { type Trade, tradeIn } from './trade.ts';

/** Demand from January to December, where 1 is the peak and 0 an average month. */
const SEASONS = {
  northern: [-0.45, -0.4, -0.3, 0, 0.1, 0.5, 1, 0.9, 0.2, -0.1, -0.45, 0.1],
  tropical: [0.8, 0.7, 0.7, 0.2, -0.4, -0.4, 0, -0.1, -0.6, -0.4, 0, 1],
  southern: [1, 0.5, 0.2, 0.1, -0.4, -0.5, -0.2, -0.4, -0.2, 0, 0.1, 0.9],
};
/** Latitudes between which winter sun fills the cars: from Rio de Janeiro to Orlando. */
const TROPICS = { south: -23, north: 29 };

/** The share of the daily rate that each day costs, up to the day given. A week costs six days. */
const LENGTH_RATES = [
  { days: 3, share: 1 },
  { days: 7, share: 0.75 },
  { days: 28, share: 0.7 },
];
const LONG_TERM_SHARE = 0.5;

/** Cents. */
const ONE_WAY = { local: 2500, least: 5000, perKm: 16, border: 30_000 };

/** What all the cars of one rental have in common. */
export interface Tariff {
  rental: Rental;
  trade: Trade;
  /** Cents for a compact at an average company, for the whole rental. */
  rate: number;
  fees: Tax[];
  airportShare: number;
  /** The share of cars that holidays and events have taken, on the day of pick-up. */
  fuller: number;
  /** Of the seed and the pick-up date. */
  chance: number;
}

export interface Bill {
  price: Price;
  /** What the driver's age and a one-way rental add. */
  fees: Tax[];
  /** Adds up to `price.taxesAndFees`, so it includes the fees. */
  taxes: Tax[];
}

function seasonAt(latitude: number): readonly number[] {
  if (latitude > TROPICS.north) return SEASONS.northern;
  return latitude < TROPICS.south ? SEASONS.southern : SEASONS.tropical;
}

/** The rental's length in daily rates. Each day is in its own season, so a longer rental always costs more. */
function chargedDays(first: Day, days: number, airport: Airport, peakShare: number): number {
  const season = seasonAt(airport.latitude);
  let charged = 0;
  for (let index = 0; index < days; index++) {
    const share = LENGTH_RATES.find((rate) => index < rate.days)?.share ?? LONG_TERM_SHARE;
    charged +=
      share * (1 + peakShare * (season[month(first + index) - 1] ?? 0)) * peakOn(airport, first + index).cars;
  }
  return charged;
}

function oneWayFee({ pickupPlace: from, dropoffPlace: to }: Rental): number {
  if (from.cityCode === to.cityCode) return ONE_WAY.local;
  const km = distanceKm(mainAirport(from), mainAirport(to));
  const fee = ONE_WAY.least + km * ONE_WAY.perKm + (from.country === to.country ? 0 : ONE_WAY.border);
  return Math.round(fee / 100) * 100;
}

/** `seed` is the market's, hashed. */
export function tariffFor(rental: Rental, seed: number): Tariff {
  const { pickupPlace, dropoffPlace, pickup, dropoff } = rental;
  const trade = tradeIn(pickupPlace.country);
  const airport = mainAirport(pickupPlace);
  const [day, days] = [pickupDay(rental), rentalDays(pickup, dropoff)];
  // Where few companies compete, cars cost more.
  const level = (1.12 - 0.15 * importance(airport)) * around(hash(pickupPlace.cityCode), 0.08);

  const fees: Tax[] = [];
  if (rental.ageBand === 'young') {
    fees.push({ code: 'YDF', name: 'Young driver fee', amount: trade.youngDriverFee * days });
  }
  if (pickupPlace.code !== dropoffPlace.code) {
    fees.push({ code: 'OWF', name: 'One-way fee', amount: oneWayFee(rental) });
  }
  return {
    rental,
    trade,
    rate: trade.dailyRate * level * chargedDays(day, days, airport, trade.peakShare),
    fees,
    airportShare: pickupPlace.type === 'airport' ? trade.airportShare : 0,
    fuller: peakOn(airport, day).fuller,
    chance: mix(seed, day),
  };
}

function amountOf(lines: readonly Tax[]): number {
  return sum(lines.map((line) => line.amount));
}

/** A supplier's price change moves the total by its percentage, and every line in proportion. */
function repriced({ price, fees, taxes }: Bill, changes: readonly number[]): Bill {
  const total = reprice(price.total, changes);
  const scale = (line: Tax) => ({ ...line, amount: Math.floor((line.amount * total) / price.total) });
  const scaled = taxes.map(scale);
  return { price: priceOf(total - amountOf(scaled), amountOf(scaled)), fees: fees.map(scale), taxes: scaled };
}

function generatedBill(car: Car, tariff: Tariff): Bill {
  const { trade, rate, fees, airportShare, chance } = tariff;
  const demand = around(mix(car.counterHash, chance), 0.08) * around(mix(car.hash, chance), 0.015);
  const base = Math.round(rate * car.company.level * car.carClass.level * demand);

  const taxes = [...fees];
  if (airportShare > 0) {
    taxes.push({ code: 'ACF', name: 'Airport concession fee', amount: Math.round(base * airportShare) });
  }
  taxes.push({
    code: 'TAX',
    name: trade.taxName,
    amount: Math.round((base + amountOf(taxes)) * trade.taxShare),
  });
  return { price: priceOf(base, amountOf(taxes)), fees, taxes };
}

export function billFor(car: Car, tariff: Tariff, changes: readonly number[]): Bill {
  const bill = car.own ? ownCarBill(car.own.dailyPrice, tariff.rental) : generatedBill(car, tariff);
  return changes.length > 0 ? repriced(bill, changes) : bill;
}
