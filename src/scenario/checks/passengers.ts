import { liveSegments } from '../../booking/record.ts';
import type { JsonObject } from '../../json.ts';
import type { Evidence } from './evidence.ts';
import { type Finding, findEach } from './findings.ts';

/** A name stays on a booking after its segments are cancelled, and must not pass for the one that replaced it. */
export function passengers(patterns: JsonObject[], { bookings }: Evidence): Finding {
  const people = bookings.flatMap((booking) => {
    const travelling = new Set(liveSegments(booking).flatMap(({ passengerIds }) => passengerIds));
    return booking.passengers
      .filter(({ passengerId }) => travelling.has(passengerId))
      .map((passenger) => ({
        fields: { ref: booking.ref, ...passenger },
        label: `${booking.pnr} ${passenger.passengerId}`,
      }));
  });
  return findEach(patterns, people, 'passenger');
}
