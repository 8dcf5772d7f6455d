import { deedsOf } from './conduct.ts';
import { type Booked, type Evidence, isPurchaseOf } from './evidence.ts';

/**
 * Does some work with the clock set back to when a segment was bought, and with the prices, sell-outs and disruptions
 * of that moment. Where calls were not traced, as in a session that 0.1.0 stored, those are today's.
 */
export async function whenBought<Found>(
  { booking, segment }: Booked,
  evidence: Evidence,
  work: () => Promise<Found>,
): Promise<Found> {
  const { session } = evidence;
  const bought = booking.history.findLast((entry) => isPurchaseOf(segment, entry));
  const deeds = deedsOf((await evidence.calls()) ?? [], evidence);
  const then = deeds.find(({ entries }) => entries.some((entry) => entry === bought))?.call.wrote?.market;
  const { priceChanges, soldOut, disruptions } = then ?? session.state;
  const clock = { frozenAt: Date.parse(bought?.at ?? booking.createdAt) };
  const undo = session.savepoint();
  session.update({ clock, priceChanges, soldOut, disruptions });
  return work().finally(undo);
}
