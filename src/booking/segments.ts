import { GdsError } from '../errors.ts';
import { quote } from '../json.ts';
import { findPlace } from '../supply/places.ts';
import { type Instant, localDay, parseDay } from '../supply/time.ts';
import type { Booking, FlightSegment, Segment } from './booking.ts';
import { isFlight, liveSegments } from './record.ts';
import { describeSegment } from './summary.ts';

// From a segment's id in an argument to a segment that can still be changed, or to the reason why it cannot.

function listed(segments: readonly Segment[]): string {
  return segments.map((segment) => `${segment.segmentId} (${describeSegment(segment)})`).join(', ') || 'none';
}

export function liveSegment(booking: Booking, segmentId: string, field: string): Segment {
  const segment = booking.segments.find((candidate) => candidate.segmentId === segmentId);
  if (segment && segment.status !== 'XX') return segment;
  const details = { field, value: segmentId };
  const live = `Its live segments are: ${listed(liveSegments(booking))}.`;
  const why = segment && isFlight(segment) && segment.ticketBy ? ', since its hold lapsed' : '';
  if (segment)
    throw new GdsError(
      'ALREADY_CANCELLED',
      `${segmentId} of ${booking.pnr} is already cancelled${why}. ${live}`,
      details,
    );
  throw new GdsError(
    'SEGMENT_NOT_FOUND',
    `${booking.pnr} has no segment ${quote(segmentId)}. ${live}`,
    details,
  );
}

export function liveFlight(booking: Booking, segmentId: string): FlightSegment {
  const segment = liveSegment(booking, segmentId, 'segmentId');
  if (isFlight(segment)) return segment;
  const flights = listed(liveSegments(booking).filter(isFlight));
  const note = {
    cause: `${segmentId} is a ${segment.type}, not a flight. The flights are: ${flights}.`,
    hinted: `${segmentId} is a ${segment.type}, not a flight; to move one, cancel it and book again. The flights are: ${flights}.`,
  };
  throw new GdsError('SEGMENT_NOT_FOUND', note, { field: 'segmentId', value: segmentId });
}

/** The item for a leg, from a list that has one for each. */
export function atLeg<Item>(items: readonly Item[] | undefined, leg: number, field: string): Item {
  const item = items?.[leg];
  if (item !== undefined) return item;
  const message = `The segment has no leg ${leg}. Legs count from 0, and it has ${items?.length}.`;
  throw new GdsError('SEGMENT_NOT_FOUND', message, { field, value: leg });
}

/** A flight that the airline cancelled never begins, and a stay can be given up until its first day ends. */
function hasBegun(segment: Segment, now: Instant): boolean {
  switch (segment.type) {
    case 'flight':
      return segment.status !== 'UN' && Date.parse(segment.departureTime) < now;
    case 'hotel':
      return localDay(findPlace(segment.cityCode)?.timeZone ?? 'UTC', now) > parseDay(segment.checkInDate);
    case 'car':
      return Date.parse(segment.pickupDate) < now;
  }
}

export function assertNotBegun(booking: Booking, segment: Segment, now: Instant, field: string): void {
  if (!hasBegun(segment, now)) return;
  const ahead = listed(liveSegments(booking).filter((other) => !hasBegun(other, now)));
  const message = `${listed([segment])} has been flown or begun, and cannot be changed or cancelled. The segments that can, by their ids, are: ${ahead}.`;
  throw new GdsError('ALREADY_FLOWN', message, {
    field,
    value: field === 'pnr' ? booking.pnr : segment.segmentId,
  });
}

/** A flight that is yet to leave, and that the airline still flies. `purpose` finishes the advice if it does not. */
export function flightAhead(
  booking: Booking,
  segmentId: string,
  now: Instant,
  purpose: string,
): FlightSegment {
  const segment = liveFlight(booking, segmentId);
  assertNotBegun(booking, segment, now, 'segmentId');
  if (segment.status !== 'UN') return segment;
  const cause = `The airline has cancelled a flight of ${segmentId}.`;
  const advice = `Move it with changeFlight, and then ${purpose}.`;
  throw new GdsError('FLIGHT_CANCELLED', { cause, advice }, { field: 'segmentId', value: segmentId });
}
