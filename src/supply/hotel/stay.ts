import type { Place } from '../places.ts';
import type { Day } from '../time.ts';
import type { Property } from './properties.ts';
import type { RoomType } from './trade.ts';

export const MAX_NIGHTS = 330;
export const MAX_ROOMS = 10;
/** Every hotel has a room type that sleeps this many. */
export const MAX_GUESTS_A_ROOM = 4;

export interface Stay {
  place: Place;
  checkIn: Day;
  checkOut: Day;
  rooms: number;
}

/** What a hotel sells: a type of room on one of its two rates. */
export interface Product {
  property: Property;
  roomType: RoomType;
  refundable: boolean;
}

export function fewestRooms(guests: number): number {
  return Math.ceil(guests / MAX_GUESTS_A_ROOM);
}

export function nightsOf({ checkIn, checkOut }: Pick<Stay, 'checkIn' | 'checkOut'>): Day[] {
  return Array.from({ length: checkOut - checkIn }, (_, index) => checkIn + index);
}
