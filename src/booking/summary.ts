import type { Booking, Segment } from './booking.ts';
import { isFlight, liveSegments } from './record.ts';

export type Summary = Pick<Booking, 'pnr' | 'status' | 'createdAt' | 'ticketBy' | 'price'> & {
  summary: string;
};

const SEGMENTS_SHOWN = 5;

/** One line, such as `AA100 JFK-LAX 2027-06-15`. */
export function describeSegment(segment: Segment): string {
  switch (segment.type) {
    case 'flight': {
      const numbers = segment.legs.map((leg) => leg.flightNumber).join('+');
      return `${numbers} ${segment.origin}-${segment.destination} ${segment.departureTime.slice(0, 10)}`;
    }
    case 'hotel':
      return `${segment.name} (${segment.cityCode}) ${segment.checkInDate} to ${segment.checkOutDate}`;
    case 'car':
      return `${segment.company} car at ${segment.pickupLocationCode} ${segment.pickupDate.slice(0, 10)} to ${segment.dropoffDate.slice(0, 10)}`;
  }
}

function remarksOn(segment: Segment): string {
  const remarks = ['TK', 'UN'].includes(segment.status) ? [segment.status.toString()] : [];
  if (isFlight(segment) && segment.ticketBy) remarks.push(segment.held ? 'held' : 'hold expired');
  return remarks.map((remark) => ` [${remark}]`).join('');
}

/** Who travels, and what is booked; or, once cancelled, what was. */
export function summarise(full: Booking): Summary {
  const { pnr, status, createdAt, ticketBy, passengers, price } = full;
  const segments = status === 'cancelled' ? full.segments : liveSegments(full);
  const lines = segments
    .slice(0, SEGMENTS_SHOWN)
    .map((segment) => describeSegment(segment) + remarksOn(segment));
  if (segments.length > SEGMENTS_SHOWN) lines.push(`${segments.length - SEGMENTS_SHOWN} more`);
  const others = passengers.length > 1 ? ` +${passengers.length - 1}` : '';
  const who = `${passengers[0]?.firstName} ${passengers[0]?.lastName}${others}`;
  return {
    pnr,
    status,
    createdAt,
    ...(ticketBy && { ticketBy }),
    summary: `${who}: ${lines.join('; ')}`,
    price,
  };
}
