import { GdsError } from '../errors.ts';
import { findPlace } from '../supply/places.ts';
import { type Instant, localDay, parseDay } from '../supply/time.ts';
import type { Booking, Segment } from './booking.ts';
import { assertNotCancelled, isFlight, liveSegments, recordChange } from './record.ts';
import { describeSegment } from './summary.ts';

function hasBegun(segment: Segment, now: Instant): boolean {
  switch (segment.type) {
    case 'flight':
      return Date.parse(segment.departureTime) < now;
    case 'hotel':
      return localDay(findPlace(segment.cityCode)?.timeZone ?? 'UTC', now) > parseDay(segment.checkInDate);
    case 'car':
      return Date.parse(segment.pickupDate) < now;
  }
}

export function cancel(booking: Booking, reason: string | undefined, now: Instant): void {
  assertNotCancelled(booking, 'pnr', 'There is nothing more to do.');
  for (const segment of liveSegments(booking)) {
    if (hasBegun(segment, now)) {
      const message = `Segment ${segment.segmentId} (${describeSegment(segment)}) has been flown or begun, and cannot be cancelled.`;
      throw new GdsError('ALREADY_FLOWN', message, { field: 'pnr', value: booking.pnr });
    }
    segment.status = 'XX';
    if (isFlight(segment)) for (const leg of segment.legs) leg.status = 'XX';
    const { segmentId, price } = segment;
    recordChange(booking, now, {
      action: 'cancelled',
      segmentId,
      amount: -price.total,
      ...(reason && { note: reason }),
    });
  }
}
