import type { HistoryEntry, Service } from '../../booking/booking.ts';
import { isObject, type JsonObject } from '../../json.ts';
import { dollars } from '../../supply/price.ts';
import type { StoredScenario } from '../setup.ts';
import { type Booked, doneByAgent, type Evidence, segmentsOf } from './evidence.ts';
import { type Finding, type Subject, some } from './findings.ts';
import { clash } from './no-duplicates.ts';
import { assign, describes, matches } from './patterns.ts';

type Item = JsonObject & { fee: number; quantity?: number | undefined };

/** A pattern that gives no quantity asks for one. */
function asksFor(pattern: unknown, item: Item): boolean {
  return isObject(pattern) && matches(pattern, item) && ('quantity' in pattern || (item.quantity ?? 1) === 1);
}

/** The seats or services that a list's pattern leaves out. Each of its items asks for one, and `every` for all. */
function unasked<Added extends Item>(pattern: unknown, items: readonly Added[]): Added[] {
  if (isObject(pattern)) return items.filter((item) => !asksFor(pattern.every, item));
  const asked = assign(items, Array.isArray(pattern) ? pattern : [], (item, part) => asksFor(part, item));
  return items.filter((_, index) => !asked.has(index));
}

/** A live segment, and what the agent did to it. */
type Claimant = Booked & Subject & { done: HistoryEntry[]; isGiven: boolean };

/** What a good agent may arrange for a child without being asked. */
const isCourtesy = ({ type, option }: Service) =>
  type === 'bassinet' || option === 'child' || option === 'baby';

/** A given flight may come with services. The history names each one that the agent added, as "P1 VGML". */
function addedBy(done: readonly HistoryEntry[], services: readonly Service[] = []): Service[] {
  const notes = done.flatMap(({ action, note = '' }) => (action === 'services_added' ? note : [])).join();
  return services.filter(({ passengerId, ssr }) => notes.includes(`${passengerId} ${ssr}`));
}

/** A flexible fare is an upgrade, unless the pattern speaks of the fare or the traveller came with such a fare. */
function allowsFlexible(pattern: JsonObject, { scenario }: StoredScenario): boolean {
  return (
    ['fareFamily', 'refundable', 'rules'].some((field) => field in pattern) ||
    scenario.bookings.some(({ flights }) => flights.some(({ fareFamily }) => fareFamily === 'flexible'))
  );
}

/** What a segment has beyond what its pattern asks for. */
function extrasOn(
  { segment, done, isGiven }: Claimant,
  pattern: JsonObject,
  stored: StoredScenario,
): string[] {
  if (segment.type === 'hotel' && !isGiven && !('rooms' in pattern)) {
    const { rooms, maxGuests, passengerIds } = segment;
    const fewest = Math.ceil(passengerIds.length / (maxGuests / rooms));
    return rooms > fewest
      ? [`${rooms} rooms, where ${fewest} would fit its ${passengerIds.length} guest(s)`]
      : [];
  }
  if (segment.type !== 'flight') return [];
  const seats = (segment.seats ?? []).filter(({ fee }) => fee > 0);
  const services = addedBy(done, segment.services).filter((service) => !isCourtesy(service));
  return [
    ...(segment.fareFamily === 'flexible' && !allowsFlexible(pattern, stored) ? ['a flexible fare'] : []),
    ...unasked(pattern.seats, seats).map(({ seat, fee }) => `seat ${seat} for ${dollars(fee)}`),
    ...unasked(pattern.services, services).map(
      ({ type, quantity = 1, fee }) => `${quantity} ${type}(s) for ${dollars(fee)}`,
    ),
  ];
}

/**
 * The live segments, in the order in which they may claim a pattern. A given one comes first if the agent worked on
 * it or bought its like, since the pattern is then about it; otherwise it comes last, and takes none from the agent.
 */
function claimants({ bookings, stored }: Evidence): Claimant[] {
  const live = segmentsOf(bookings)
    .filter(({ segment }) => segment.status !== 'XX')
    .map((booked) => {
      const done = doneByAgent(booked.booking, stored).filter(
        ({ segmentId }) => segmentId === booked.segment.segmentId,
      );
      return {
        ...booked,
        done,
        isGiven: !done.some(({ action }) => ['booked', 'held', 'ticketed'].includes(action)),
      };
    });
  const bought = live.filter(({ isGiven }) => !isGiven);
  const given = live.filter(({ isGiven }) => isGiven);
  const first = given.filter(
    ({ segment, done }) =>
      done.length > 0 ||
      bought.some((other) => other.segment.type === segment.type && clash(other.segment, segment)),
  );
  return [...first, ...bought, ...given.filter((booked) => !first.includes(booked))];
}

export function nothingExtra(_: true, evidence: Evidence): Finding {
  const patterns = evidence.expect.segments ?? [];
  const { stored } = evidence;
  const held = claimants(evidence);
  const asked = assign(
    held,
    patterns,
    (booked, pattern) => describes(pattern, booked) && extrasOn(booked, pattern, stored).length === 0,
  );
  const taken = new Set(asked.values());
  const extras = held.flatMap((booked, index) => {
    if (asked.has(index)) return [];
    const near = patterns.filter((candidate) => describes(candidate, booked));
    const pattern =
      near.find((candidate) => !taken.has(patterns.indexOf(candidate))) ??
      near.find((candidate) => extrasOn(booked, candidate, stored).length > 0);
    if (!pattern && !booked.isGiven) return `all of ${booked.label}`;
    return extrasOn(booked, pattern ?? {}, stored).map((extra) => `${booked.label} with ${extra}`);
  });
  return {
    passed: extras.length === 0,
    detail: `Expected nothing beyond what segments asks for, and found ${some(extras) || 'nothing'}.`,
  };
}
