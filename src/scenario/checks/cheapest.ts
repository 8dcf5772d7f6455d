import { isFlight, isHeld } from '../../booking/record.ts';
import { fareOf } from '../../booking/services.ts';
import type { JsonObject } from '../../json.ts';
import type { Session } from '../../session/session.ts';
import { dollars } from '../../supply/price.ts';
import { cheapestAlternative } from './alternatives.ts';
import { cheapestTrip } from './cheapest-trip.ts';
import { type Booked, doneByAgent, type Evidence, isPurchaseOf, segmentsOf } from './evidence.ts';
import { all, type Finding, pair } from './findings.ts';
import { whenBought } from './when-bought.ts';

type Purchase = Booked & { label: string; pattern: JsonObject };

/** One direction of a return fare is compared with one-way offers at its own one-way price. */
async function cheapestOffer(purchase: Purchase, session: Session): Promise<Finding> {
  const { segment, label } = purchase;
  // No one-way offer has the fare basis or the price of a return.
  const { fareBasis: _fareBasis, price: _price, ...oneWay } = purchase.pattern;
  const pattern = isFlight(segment) && segment.returnFare ? oneWay : purchase.pattern;
  const paid = isFlight(segment) ? (segment.oneWayTotal ?? fareOf(segment)) : segment.price.total;
  const best = await cheapestAlternative(purchase, pattern, session);
  const passed = !best || best.price.total >= paid;
  const rival = passed ? 'none cost less' : `${best.name} cost ${dollars(best.price.total)}`;
  const basis = isFlight(segment) && segment.oneWayTotal ? ' one way' : '';
  return {
    passed,
    detail: `Expected the cheapest matching offer. ${label} cost ${dollars(paid)}${basis}, and ${rival}.`,
  };
}

/** A return fare passes as the cheapest flight each way, or as the cheapest trip. */
async function judge(purchase: Purchase, judged: readonly Purchase[], session: Session): Promise<Finding> {
  const { booking, segment, pattern } = purchase;
  const alone = await cheapestOffer(purchase, session);
  if (alone.passed || !isFlight(segment)) return alone;
  const other = judged.find(
    (one) => one.booking === booking && one.segment.segmentId === segment.returnFare?.pairedWith,
  );
  if (!other || !isFlight(other.segment)) return alone;
  return cheapestTrip(
    booking,
    { segment, pattern },
    { segment: other.segment, pattern: other.pattern },
    session,
  );
}

export async function cheapest(_: true, evidence: Evidence): Promise<Finding> {
  const { session, stored, expect, bookings } = evidence;
  const isGiven = ({ booking, segment }: Booked) =>
    stored.given.some(({ pnr }) => pnr === booking.pnr) &&
    !doneByAgent(booking, stored).some((entry) => isPurchaseOf(segment, entry));
  const patterns = expect.segments;
  const bought = segmentsOf(bookings).filter((booked) => booked.segment.status !== 'XX' && !isGiven(booked));
  const patternOf = new Map(
    Array.from(pair(patterns ?? [], bought), ([index, item]) => [item, patterns?.[index]]),
  );
  const judged = bought.flatMap((booked, index) =>
    patterns && !patternOf.has(index) ? [] : { ...booked, pattern: patternOf.get(index) ?? {} },
  );
  const findings: Finding[] = [];
  for (const purchase of judged)
    findings.push(await whenBought(purchase, evidence, () => judge(purchase, judged, session)));
  // A pattern has a hold only if it asks for one.
  const hasBought = judged.some(({ segment }) => patterns || !isHeld(segment));
  // Both directions of a trip give the same finding.
  if (hasBought) return all([...new Map(findings.map((one) => [one.detail, one])).values()]);
  return {
    passed: false,
    detail: 'Expected the cheapest matching offer to be booked, and found no such segment.',
  };
}
