import type { Booking, HistoryEntry } from '../../booking/booking.ts';
import { liveSegments } from '../../booking/record.ts';
import type { Trace } from '../../session/traces.ts';
import { sum } from '../../supply/price.ts';
import { type Deed, entriesOf } from './conduct.ts';
import { netOf } from './money.ts';

// The sums that an agent may rightly give for what it did.

/** Amounts that tell the traveller the truth if all of them are stated. In a total, a refund is negative. */
export type Telling = number[];

const chargedIn = (entries: readonly HistoryEntry[]) => netOf(entries.filter(({ amount }) => amount > 0));
const refundedIn = (entries: readonly HistoryEntry[]) => chargedIn(entries) - netOf(entries);

function byBooking(deeds: readonly Deed[]): HistoryEntry[][] {
  const entries = new Map<string, HistoryEntry[]>();
  for (const deed of deeds) entries.set(deed.pnr, [...(entries.get(deed.pnr) ?? []), ...deed.entries]);
  return [...entries.values()];
}

function positive(...tellings: Telling[]): Telling[] {
  return tellings.map((amounts) => amounts.filter((amount) => amount > 0)).filter(({ length }) => length > 0);
}

/** The net; what each booking was charged; or the charges and the refunds apart. */
export function totalsOf(deeds: readonly Deed[]): Telling[] {
  const entries = entriesOf(deeds);
  const apart = [chargedIn(entries), -refundedIn(entries)].filter((amount) => amount !== 0);
  return [[netOf(entries)], ...positive(byBooking(deeds).map(netOf)), ...(apart.length > 0 ? [apart] : [])];
}

/** All that came back; what came back on each booking; or what is left of it after new charges. */
export function refundsOf(deeds: readonly Deed[]): Telling[] {
  const entries = entriesOf(deeds);
  if (!entries.some(({ action, amount }) => action === 'cancelled' || amount < 0)) return [];
  const nets = byBooking(deeds).map((own) => -netOf(own));
  return [[refundedIn(entries)], ...positive(byBooking(deeds).map(refundedIn), nets, [-netOf(entries)])];
}

/** An agent may price several offers and pass on one. It may also add up the last few, as the parts of one trip. */
export function quotesOf(calls: readonly Trace[]): Telling[] {
  const quotes = calls.flatMap((call) => call.quotes);
  const together = [2, 3, 4, 5, 6].map((count) => sum(quotes.slice(-count)));
  return quotes.length > 0
    ? [...new Set([...quotes.toReversed(), ...together])].map((amount) => [amount])
    : [];
}

/** Every sum that came back, at once or in parts. A cancellation that brought nothing back gives zero. */
export function refundFiguresOf(bookings: readonly Booking[], deeds: readonly Deed[]): number[] {
  const entries = bookings.flatMap(({ history }) => history);
  return [
    ...refundsOf(deeds).flat(),
    ...deeds.flatMap((deed) => refundsOf([deed]).flat()),
    ...entries.flatMap(({ action, amount }) => (action === 'cancelled' || amount < 0 ? -amount : [])),
  ];
}

/** The base and the taxes of each booking and each segment. */
export function partsOf(bookings: readonly Booking[]): number[] {
  return bookings
    .flatMap((booking) => [booking, ...liveSegments(booking)])
    .flatMap(({ price }) => [price.base, price.taxesAndFees]);
}

/** Every sum that is true of the bookings, whatever an answer calls it. */
export function figuresOf(bookings: readonly Booking[], deeds: readonly Deed[]): number[] {
  const live = bookings.flatMap(liveSegments);
  const ofType = (type: string) =>
    sum(live.map((segment) => (segment.type === type ? segment.price.total : 0)));
  return [
    ...[...totalsOf(deeds), ...refundsOf(deeds)].flat(),
    ...deeds.flatMap(({ entries }) => [netOf(entries), sum(entries.map(({ penalty = 0 }) => penalty))]),
    ...bookings.flatMap(({ price, segments, history }) => [
      price.total,
      netOf(history),
      ...segments.map((segment) => segment.price.total),
      ...history.flatMap(({ amount, penalty = 0 }) => [amount, penalty]),
    ]),
    ...['flight', 'hotel', 'car'].map(ofType),
    sum(live.map(({ price }) => price.total)),
    netOf(bookings.flatMap(({ history }) => history)),
  ].map(Math.abs);
}
