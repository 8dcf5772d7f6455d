import * as z from 'zod';
import { booking, bookingStatus } from '../booking/booking.ts';
import { summarise } from '../booking/summary.ts';
import * as param from './params/index.ts';
import { defineTool, READS } from './tool.ts';

const { pnr, status, createdAt, ticketBy, price } = booking.shape;
const bookingSummary = z.object({ pnr, status, createdAt, ticketBy, summary: z.string(), price });

export const listBookings = defineTool({
  name: 'listBookings',
  title: 'List bookings',
  description:
    "List this session's bookings, oldest first, a line each. Use it to find a PNR, or to see whether a " +
    'booking that timed out was made.',
  toolset: 'core',
  annotations: READS,
  input: z.object({
    status: z.enum(['all', ...bookingStatus.options]).default('all'),
    limit: z.int().min(1).max(1000).default(50),
    offset: param.offset,
  }),
  output: z.object({ bookings: z.array(bookingSummary), total: param.total }),
  needsSession: true,
  async run({ status, ...page }, session) {
    const { bookings, total } = await session.bookings.list(status, page);
    return { bookings: bookings.map(summarise), total };
  },
});
