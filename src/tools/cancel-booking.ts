import * as z from 'zod';
import { booking } from '../booking/booking.ts';
import { cancel } from '../booking/cancel.ts';
import * as param from './params.ts';
import { ALTERS, defineTool } from './tool.ts';

export const cancelBooking = defineTool({
  name: 'cancelBooking',
  title: 'Cancel a booking',
  description: 'Cancel every segment of a booking. It cannot be undone. Returns the booking.',
  toolset: 'core',
  annotations: ALTERS,
  input: z.object({
    pnr: param.pnr,
    reason: param.freeText.optional().describe("Kept in the booking's history"),
    idempotencyKey: param.idempotencyKey,
  }),
  output: booking,
  async run({ pnr, reason }, session) {
    const record = await session.bookings.open(pnr, 'pnr');
    cancel(record.booking, reason, session.now);
    return session.bookings.save(record);
  },
});
