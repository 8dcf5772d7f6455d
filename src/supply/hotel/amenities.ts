import { fraction, hash } from '../hash.ts';
import type { Setting } from './trade.ts';

/** `percents`: how many hotels have it, from one star to five. */
const AMENITIES: readonly { name: string; percents: readonly number[]; setting?: Setting }[] = [
  { name: 'Free Wi-Fi', percents: [100, 100, 100, 100, 100] },
  { name: 'Airport shuttle', percents: [40, 70, 100, 100, 100], setting: 'airport' },
  { name: 'Beach access', percents: [0, 15, 45, 100, 100], setting: 'beach' },
  { name: 'Outdoor pool', percents: [10, 50, 100, 100, 100], setting: 'beach' },
  { name: 'Hot tub', percents: [0, 25, 60, 90, 100], setting: 'mountain' },
  { name: 'Indoor pool', percents: [0, 0, 5, 30, 70], setting: 'city' },
  { name: 'Breakfast included', percents: [25, 50, 55, 20, 10] },
  { name: 'Restaurant', percents: [0, 20, 55, 100, 100] },
  { name: 'Bar', percents: [0, 10, 35, 80, 100] },
  { name: 'Fitness center', percents: [0, 0, 40, 90, 100] },
  { name: 'Spa', percents: [0, 0, 0, 20, 100] },
  { name: 'Concierge', percents: [0, 0, 0, 25, 100] },
  { name: 'Parking', percents: [50, 55, 50, 40, 40] },
  { name: 'Guest laundry', percents: [40, 45, 25, 0, 0] },
];

export function amenitiesOf(stars: number, setting: Setting, hashed: number): string[] {
  return AMENITIES.filter(
    (amenity) =>
      (amenity.setting ?? setting) === setting &&
      100 * fraction(hash(amenity.name, hashed)) < (amenity.percents[stars - 1] ?? 0),
  ).map(({ name }) => name);
}
