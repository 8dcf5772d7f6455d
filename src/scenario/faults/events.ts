import * as z from 'zod';
import { SUPPLIER_ACTIONS } from '../../booking/actions.ts';
import type { Booking } from '../../booking/booking.ts';
import { disrupt } from '../../booking/disrupt.ts';
import { assertNotBegun, atLeg, liveFlight } from '../../booking/segments.ts';
import { GdsError } from '../../errors.ts';
import type { Session } from '../../session/session.ts';
import { flightKey } from '../../supply/air/inventory.ts';
import { MINUTES_A_DAY } from '../../supply/time.ts';
import { agentBooking, BOOKED, firstFlight } from '../agent-booking.ts';
import { strict } from '../file/problems.ts';

export const supplierEvent = strict({
  type: z.enum(SUPPLIER_ACTIONS),
  pnr: z.string().max(40).optional().describe("The booking's PNR, or its ref"),
  ref: z.string().max(40).optional().describe('The same'),
  segmentId: z
    .string()
    .max(40)
    .optional()
    .describe(`Required, except that ${BOOKED} has its first flight by default`),
  leg: z.int().min(0).default(0).describe('Counts from 0'),
  minutes: z
    .int()
    .min(-MINUTES_A_DAY)
    .max(MINUTES_A_DAY)
    .optional()
    .describe('For schedule_change; negative for earlier'),
}).superRefine(({ type, pnr, ref, segmentId, minutes }, context) => {
  const complain = (field: string, message: string) =>
    context.addIssue({ code: 'custom', path: [field], message });
  if ((pnr === undefined) === (ref === undefined))
    complain('pnr', 'or ref must name the booking, and not both');
  if (segmentId === undefined && (pnr ?? ref) !== BOOKED) complain('segmentId', 'is required, such as S1');
  if (type === 'schedule_change' && !minutes)
    complain('minutes', 'is required by schedule_change, and may not be 0');
  if (type === 'flight_cancelled' && minutes !== undefined)
    complain('minutes', 'means nothing to flight_cancelled');
});

export type SupplierEvent = z.output<typeof supplierEvent>;

type Given = readonly { ref: string; pnr: string }[];

async function pnrOf(name: string, session: Session, given: Given): Promise<string> {
  const pnr = given.find(({ ref }) => ref === name)?.pnr;
  if (pnr !== undefined || name !== BOOKED) return pnr ?? name;
  const own = await agentBooking(session, given);
  if (own) return own.pnr;
  throw new GdsError('PNR_NOT_FOUND', 'The agent holds no booking of its own.', {
    field: 'pnr',
    value: name,
  });
}

/**
 * The airline acts on a flight of one booking, and so on every booking and search of the session that has
 * that flight. Returns the booking that was named.
 */
export async function trigger(session: Session, event: SupplierEvent, given: Given = []): Promise<Booking> {
  const pnr = await pnrOf(event.pnr ?? event.ref ?? '', session, given);
  const { booking, inventory } = await session.bookings.open(pnr, 'pnr');
  const segmentId = event.segmentId ?? firstFlight(booking)?.segmentId;
  if (segmentId === undefined)
    throw new GdsError('SEGMENT_NOT_FOUND', `${pnr} has no flight.`, { field: 'segmentId' });
  assertNotBegun(booking, liveFlight(booking, segmentId), session.now, 'segmentId');
  const leg = atLeg(inventory[segmentId]?.legs, event.leg, 'leg');
  const key = flightKey(leg);
  const { disruptions } = session.state;
  const earlier = disruptions?.[key] ?? 0;
  if (earlier === 'cancelled') {
    throw new GdsError('FLIGHT_CANCELLED', `${leg.flightNumber} is already cancelled.`, { field: 'leg' });
  }
  const { minutes } = event;
  session.update({
    disruptions: { ...disruptions, [key]: minutes === undefined ? 'cancelled' : earlier + minutes },
  });
  for (const record of await session.bookings.all()) {
    if (disrupt(record, key, minutes ?? 'cancelled', session.now)) await session.bookings.save(record);
  }
  return (await session.bookings.open(pnr, 'pnr')).booking;
}
