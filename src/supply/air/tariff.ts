import { lazy } from '../../cache.ts';
import { fraction, hash, mix } from '../hash.ts';
import type { Airport } from '../places.ts';
import { oneOf, readTable, words } from '../table.ts';
import { type Day, month, weekday } from '../time.ts';
import type { Airline } from './airlines.ts';
import { type Cabin, isContiguousUs } from './cabins.ts';
import type { Journey } from './journey.ts';

// Each table runs from 0, the quietest, to 1, the busiest.
/** January first, in the northern hemisphere. */
const SEASON = [0.1, 0, 0.35, 0.45, 0.5, 0.85, 1, 0.9, 0.35, 0.35, 0.25, 0.8];
const SOUTHERN_SEASON = [0.95, 0.5, 0.3, 0.45, 0, 0.15, 0.6, 0.25, 0.35, 0.4, 0.45, 1];
/** Sunday first. */
const WEEKDAY = [0.9, 0.6, 0, 0.1, 0.55, 1, 0.3];
/** By three-hour spans from midnight. */
const TIME_OF_DAY = [0, 0.1, 0.85, 0.7, 0.5, 1, 0.6, 0.1];

/**
 * Base fares in dollars within the contiguous US. With the most tax that four legs can bear, the totals stay
 * within $200-600, $600-800, $800-2,000 and from $2,500.
 */
const US_BANDS: Record<Cabin, { least: number; most: number }> = {
  economy: { least: 200, most: 528 },
  premium_economy: { least: 600, most: 710 },
  business: { least: 800, most: 1825 },
  first: { least: 2500, most: 4400 },
};
const US_WIDTH_KM = 4400;

/** Multiples of the economy fare, on the shortest flight and from `LONG_HAUL_KM` on. */
const CABIN_MULTIPLES: Record<Cabin, { short: number; long: number }> = {
  economy: { short: 1, long: 1 },
  premium_economy: { short: 1.45, long: 2.1 },
  business: { short: 2.9, long: 5.8 },
  first: { short: 4.5, long: 11 },
};
const LONG_HAUL_KM = 6000;

const CONNECTION_DISCOUNT = 0.82;
/** A short trip by way of a hub takes two aircraft for little distance, so the detour is partly paid for. */
const DETOUR_SHARE = 0.25;
const CROSS_BORDER_PREMIUM = 1.12;

const levels = lazy(() => {
  const table = {
    continent: new Map<string, number>(),
    country: new Map<string, number>(),
    model: new Map<string, number>(),
    airline: new Map<string, number>(),
  };
  readTable('fare-levels.tsv', (cell) => {
    const kind = oneOf(['continent', 'country', 'model', 'airline'], cell('kind'));
    for (const code of words(cell('codes'))) table[kind].set(code, Number(cell('percent')) / 100);
  });
  return table;
});

function placeLevel({ country, continent }: Airport): number {
  return levels().country.get(country) ?? levels().continent.get(continent) ?? 1;
}

function airlineLevel({ code, model }: Airline): number {
  return levels().airline.get(code) ?? levels().model.get(model) ?? 1;
}

/** From 0 to 1. Travel that touches the northern hemisphere follows its holidays. */
export function seasonOf({ origin, destination, first }: Journey): number {
  const seasons = origin.latitude < 0 && destination.latitude < 0 ? SOUTHERN_SEASON : SEASON;
  return seasons[month(first.day) - 1] ?? 0;
}

export function isPeakDay(day: Day): boolean {
  return (WEEKDAY[weekday(day)] ?? 0) > 0.75;
}

/** How much a journey is in demand, from 0 to 1. The same in every cabin, which keeps their fares in order. */
export function demandFor(journey: Journey, seed: number): number {
  const { day, minute } = journey.first;
  let chance = mix(seed, day);
  for (const leg of journey.legs) chance = hash(leg.flightNumber, chance);
  return (
    0.28 * seasonOf(journey) +
    0.17 * (WEEKDAY[weekday(day)] ?? 0) +
    0.17 * (TIME_OF_DAY[Math.floor(minute / 180)] ?? 0) +
    0.38 * fraction(chance)
  );
}

/** Every factor is at most 1, so a fare lies within its band with no clamping to pile fares on an edge. */
function usFare({ km, main, legs }: Journey, cabin: Cabin, demand: number): number {
  const { least, most } = US_BANDS[cabin];
  const distance = Math.min(1, km / US_WIDTH_KM);
  const carrier = Math.min(1, airlineLevel(main.airline));
  const routing = legs.length > 1 ? CONNECTION_DISCOUNT : 1;
  return least + (most - least) * (0.3 + 0.7 * distance) * (0.12 + 0.88 * demand) * carrier * routing;
}

function worldFare(journey: Journey, cabin: Cabin, demand: number): number {
  const { origin, destination, main, legs, trip } = journey;
  let flown = 0;
  for (const leg of legs) flown += leg.km;
  const km = journey.km + DETOUR_SHARE * (flown - journey.km);
  const haul = Math.min(1, km / LONG_HAUL_KM);
  const ends = (placeLevel(origin) + placeLevel(destination)) / 2;
  const local = trip === 'domestic' ? ends : ends * CROSS_BORDER_PREMIUM;
  // Local costs and competition set a short fare; long-haul fares are much alike everywhere.
  const market = local + (1 - local) * 0.75 * haul * haul;
  const { short, long } = CABIN_MULTIPLES[cabin];
  return (
    (34 + 0.026 * km + 2.3 * Math.sqrt(km)) *
    market *
    airlineLevel(main.airline) *
    (legs.length > 1 ? CONNECTION_DISCOUNT : 1) *
    (0.55 + demand) *
    (short + (long - short) * haul)
  );
}

/** One adult's standard fare before tax, in whole dollars. */
export function publishedFare(journey: Journey, cabin: Cabin, demand: number): number {
  const withinUs = isContiguousUs(journey.origin) && isContiguousUs(journey.destination);
  return Math.round((withinUs ? usFare : worldFare)(journey, cabin, demand));
}
