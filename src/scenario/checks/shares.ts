import type { Booking } from '../../booking/booking.ts';
import type { Role } from '../words/roles.ts';
import type { Deed } from './conduct.ts';

/** The shares that are less than the price of each booking that the agent made. For one traveller, "each" is the total. */
export function sharesOf(bookings: readonly Booking[], deeds: readonly Deed[]): Role[] {
  const purchases = bookings.flatMap(({ pnr, passengers, segments }) => {
    const entries = deeds.flatMap((deed) => (deed.pnr === pnr ? deed.entries : []));
    const bought = segments.filter(({ segmentId }) =>
      entries.some((entry) => entry.segmentId === segmentId && ['booked', 'ticketed'].includes(entry.action)),
    );
    return entries.length > 0 ? { passengers, bought } : [];
  });
  if (purchases.some(({ bought }) => bought.length === 0)) return [];
  const shares: Role[] = [];
  if (purchases.every(({ passengers }) => passengers.filter(({ type }) => type !== 'infant').length > 1))
    shares.push('perPerson');
  if (purchases.every(({ bought }) => bought.filter(({ type }) => type === 'flight').length > 1))
    shares.push('perFlight');
  if (
    purchases.every(({ bought }) => bought.some((segment) => segment.type === 'hotel' && segment.nights > 1))
  )
    shares.push('perNight');
  return shares;
}
