import type { Segment } from '../../booking/booking.ts';
import { dayOf } from '../format.ts';

/** One day, or a fold that stands for several on which nothing starts or ends. */
export interface Column {
  day: number;
  days: number;
}

const LONGEST_UNFOLDED_DAYS = 3;

/** The local dates and times at which a segment, or a leg of it, starts or ends. The first is its start. */
export function momentsOf(segment: Segment): string[] {
  switch (segment.type) {
    case 'flight':
      return segment.legs.flatMap((leg) => [leg.departureTime, leg.arrivalTime]);
    case 'hotel':
      return [segment.checkInDate, segment.checkOutDate];
    case 'car':
      return [segment.pickupDate, segment.dropoffDate];
  }
}

/** The days that some segments share. Everything is placed by its local time, as an itinerary is read. */
export class Axis {
  readonly columns: Column[] = [];

  constructor(segments: readonly Segment[]) {
    const busy = [...new Set(segments.flatMap(momentsOf).map(dayOf))].sort((a, b) => a - b);
    let next = (busy[0] ?? 0) - 1;
    for (const day of busy) {
      if (day - next > LONGEST_UNFOLDED_DAYS) {
        this.columns.push({ day: next, days: day - next });
        next = day;
      }
      for (; next <= day; next++) this.columns.push({ day: next, days: 1 });
    }
    this.columns.push({ day: next, days: 1 });
  }

  /** Where a wall time falls, in columns from the left. */
  place(time: number): number {
    const index = this.columns.findLastIndex(({ day }) => day <= time);
    const { day = time, days = 1 } = this.columns[index] ?? {};
    return index + (time - day) / days;
  }

  /** The CSS for a stretch between two places. Across the date line, a flight lands before it leaves. */
  stretch(from: number, to: number) {
    const share = (columns: number) => `${(100 * columns) / this.columns.length}%`;
    return { left: share(Math.min(from, to)), width: share(Math.abs(to - from)) };
  }
}
