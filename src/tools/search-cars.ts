import * as z from 'zod';
import { availability, car } from '../booking/offer-schemas.ts';
import { YOUNGEST_DRIVER } from '../booking/sell-car.ts';
import { assertInRange, assertTimeNotPast } from '../booking/travel-dates.ts';
import { GdsError, limitExceeded } from '../errors.ts';
import { TRANSMISSIONS } from '../supply/car/acriss.ts';
import {
  type CarQuery,
  canDropOff,
  carBuckets,
  MAX_RENTAL_DAYS,
  noCarsNote,
  noCounterAt,
  rentalDays,
  searchCars as search,
} from '../supply/car/offers.ts';
import { findPlace, type Place } from '../supply/places.ts';
import { formatLocal, hasOffset, type Instant, instantAt, localDay, MINUTE } from '../supply/time.ts';
import { noteOn, phrase } from './params/ground-search.ts';
import * as param from './params/index.ts';
import { requirePlace } from './params/places.ts';
import { defineTool, READS } from './tool.ts';

const input = z.object({
  pickupLocationCode: param.placeCode.describe('IATA airport or city code'),
  dropoffLocationCode: param.placeCode
    .optional()
    .describe('For a one-way rental; by default the pick-up location'),
  pickupDate: param.dateTime.describe(
    "Date and time with the counter's UTC offset, such as 2030-06-15T10:00:00-07:00",
  ),
  dropoffDate: param.dateTime.describe('Date and time, as pickupDate'),
  driverAge: z
    .int()
    .min(YOUNGEST_DRIVER)
    .max(99)
    .default(30)
    .describe('At pick-up. Under 25 pays a daily fee'),
  category: phrase.optional().describe('Such as compact, midsize, SUV or van'),
  transmission: z.enum(TRANSMISSIONS).optional(),
  minSeats: z.int().min(1).optional(),
  company: phrase.optional().describe('Such as Hertz'),
  maxPrice: z.int().min(1).optional().describe('US cents for the whole rental'),
  availableOnly: param.availableOnly,
  sortBy: param.bestOrPrice,
  ...param.page,
});

const offer = car.required({ transmission: true, mileage: true }).extend({ status: availability });

const utcTime = z.iso.datetime();

/** A time with no offset is local time at that counter. An unknown counter gets its own error later. */
function atCounter(time: unknown, code: unknown): unknown {
  if (typeof time !== 'string' || hasOffset(time)) return time;
  const asUtc = utcTime.safeParse(`${time}Z`).data;
  if (asUtc === undefined) return time;
  const zone = (typeof code === 'string' && findPlace(code)?.timeZone) || 'UTC';
  return formatLocal(zone, instantAt(zone, 0, Math.floor(Date.parse(asUtc) / MINUTE)));
}

/** Counters work to the minute. */
function toMinute(time: string): Instant {
  return Math.floor(Date.parse(time) / MINUTE) * MINUTE;
}

/** A time on another clock, such as 10:00Z in Los Angeles, is often a local time written wrongly. */
function offsetWarnings(field: string, time: string, { code, timeZone }: Place): string[] {
  const local = formatLocal(timeZone, toMinute(time));
  if (local.slice(0, 16) === time.slice(0, 16)) return [];
  return [
    `${field} ${time} was searched as written, which is ${local.slice(11, 16)} on ${local.slice(0, 10)} at ` +
      `${code}, where the UTC offset is ${local.slice(19)}.`,
  ];
}

function toQuery(args: z.output<typeof input>): CarQuery {
  const {
    pickupLocationCode,
    dropoffLocationCode = pickupLocationCode,
    pickupDate,
    dropoffDate,
    ...rest
  } = args;
  const pickupPlace = requirePlace(pickupLocationCode, 'pickupLocationCode');
  const dropoffPlace = requirePlace(dropoffLocationCode, 'dropoffLocationCode');
  // Where there is no counter at all, the result's note says so.
  const hasCounters = !noCounterAt(pickupPlace) && !noCounterAt(dropoffPlace);
  if (hasCounters && !canDropOff(pickupPlace, dropoffPlace)) {
    const cause = `A car from ${pickupPlace.code} cannot be left at ${dropoffPlace.code}: it is too far, or across a sea or a border.`;
    const advice = 'Choose a nearer drop-off, or none.';
    throw new GdsError(
      'ONE_WAY_NOT_ALLOWED',
      { cause, advice },
      {
        field: 'dropoffLocationCode',
        value: dropoffLocationCode,
      },
    );
  }
  const [pickup, dropoff] = [toMinute(pickupDate), toMinute(dropoffDate)];
  const details = { field: 'dropoffDate', value: dropoffDate };
  assertInRange(localDay(pickupPlace.timeZone, pickup), 'pickupDate');
  if (dropoff <= pickup) {
    const note = {
      cause: `Drop-off must follow pick-up, which is at ${pickupDate}.`,
      hinted: `Drop-off must follow pick-up: give a dropoffDate after ${pickupDate}.`,
    };
    throw new GdsError('INVALID_DATE_RANGE', note, details);
  }
  const days = rentalDays(pickup, dropoff);
  if (days > MAX_RENTAL_DAYS) {
    const cause = `A rental lasts at most ${MAX_RENTAL_DAYS} days, and this one has ${days}.`;
    throw limitExceeded('rentalDays', { cause, advice: 'Shorten or split it.' }, details);
  }
  return { pickupPlace, dropoffPlace, pickup, dropoff, ...rest };
}

export const searchCars = defineTool({
  name: 'searchCars',
  title: 'Search rental cars',
  description:
    'Find rental cars. Every started 24 hours is billed as a day, after 29 minutes of grace. Prices are US cents for the whole ' +
    'rental, fees included. Book an offer whose status is "available" by giving its carId to bookCar; ' +
    "the id fixes the times and the driver's age band.",
  toolset: 'core',
  annotations: READS,
  input,
  output: z.object({
    cars: z.array(offer),
    total: param.total,
    note: param.note,
    warnings: z.array(z.string()).optional(),
  }),
  mend: ({ pickupDate, dropoffDate, pickupLocationCode, dropoffLocationCode = pickupLocationCode }) => ({
    pickupDate: atCounter(pickupDate, pickupLocationCode),
    dropoffDate: atCounter(dropoffDate, dropoffLocationCode),
  }),
  noService: (args) => noCarsNote(toQuery(args)),
  buckets: (args) => carBuckets(toQuery(args)),
  run(args, session) {
    const query = toQuery(args);
    assertTimeNotPast(query.pickup, query.pickupPlace, session.now, 'pickupDate');
    const found = search(query, session.market);
    const warnings = [
      ...offsetWarnings('pickupDate', args.pickupDate, query.pickupPlace),
      ...offsetWarnings('dropoffDate', args.dropoffDate, query.dropoffPlace),
    ];
    const { cars, total } = found;
    return {
      cars,
      total,
      ...noteOn(found, query, session.wording),
      ...(warnings.length > 0 && { warnings }),
    };
  },
});
