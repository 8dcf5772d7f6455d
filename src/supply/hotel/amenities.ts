import { fraction, hash } from '../hash.ts';
import { matchNames, tellingWords } from '../name-match.ts';
import type { Destination } from './destinations.ts';
import type { Property } from './properties.ts';
import type { Setting } from './trade.ts';

/** `percents`: how many hotels have it, from one star to five. */
const AMENITIES: readonly { name: string; percents: readonly number[]; setting?: Setting }[] = [
  { name: 'Free Wi-Fi', percents: [100, 100, 100, 100, 100] },
  { name: 'Airport shuttle', percents: [40, 70, 100, 100, 100], setting: 'airport' },
  { name: 'Beach access', percents: [0, 15, 45, 100, 100], setting: 'beach' },
  { name: 'Outdoor pool', percents: [10, 50, 100, 100, 100], setting: 'beach' },
  { name: 'Hot tub', percents: [0, 25, 60, 90, 100], setting: 'mountain' },
  { name: 'Indoor pool', percents: [0, 0, 5, 30, 70], setting: 'city' },
  { name: 'Restaurant', percents: [0, 20, 55, 100, 100] },
  { name: 'Bar', percents: [0, 10, 35, 80, 100] },
  { name: 'Fitness center', percents: [0, 0, 40, 90, 100] },
  { name: 'Spa', percents: [0, 0, 0, 20, 100] },
  { name: 'Concierge', percents: [0, 0, 0, 25, 100] },
  { name: 'Parking', percents: [50, 55, 50, 40, 40] },
  { name: 'Guest laundry', percents: [40, 45, 25, 0, 0] },
  { name: 'Air conditioning', percents: [40, 65, 90, 100, 100] },
  { name: 'Wheelchair accessible', percents: [15, 40, 70, 90, 100] },
  { name: 'Pets allowed', percents: [25, 30, 30, 35, 40] },
  { name: 'EV charging', percents: [0, 5, 15, 25, 35], setting: 'city' },
];

const BREAKFAST = 'Breakfast included';
/** A camp or a house of a few rooms has what its kind lists, and of the rest only these. */
const IN_SMALL_HOUSES = ['Free Wi-Fi', 'Spa'];
const NOT_OUT_OF_TOWN = ['Parking', 'Pets allowed'];
/** Degrees of latitude: nearer the equator every hotel is cooled, and nearer the poles none is. */
const COOLED = { always: 33, never: 58 };
/** Degrees of latitude: nearer the equator a city hotel's pool is out of doors. */
const OPEN_AIR_LATITUDE = 34.2;

/** What else travellers call an amenity. */
const OTHER_NAMES: Record<string, readonly string[]> = {
  'Free Wi-Fi': ['wireless internet', 'WLAN'],
  'Airport shuttle': ['airport transfer', 'shuttle bus'],
  'Beach access': ['beachfront', 'private beach'],
  'Outdoor pool': ['outdoor swimming pool'],
  'Indoor pool': ['indoor swimming pool'],
  'Hot tub': ['jacuzzi', 'whirlpool'],
  'Hot spring bath': ['onsen'],
  'Fitness center': ['gym', 'fitness centre', 'fitness room', 'workout room'],
  Restaurant: ['dining'],
  Bar: ['lounge'],
  Spa: ['wellness', 'massage'],
  Parking: ['car park', 'garage', 'parking lot'],
  'Guest laundry': ['washing machine'],
  'Air conditioning': ['AC', 'A/C', 'aircon', 'air conditioned'],
  'Wheelchair accessible': ['accessibility', 'disabled', 'step-free', 'accessible room'],
  'Pets allowed': ['pet friendly', 'dog friendly', 'dogs'],
  'EV charging': ['electric car charger', 'electric vehicle charging station', 'EV charger'],
  'Kids club': ["children's club"],
  'Dive center': ['scuba diving', 'dive centre'],
  'Game drives': ['safari'],
};
const GENERIC = 'free complimentary included site onsite access service available allowed with has';

function latitudeOf({ airports }: Destination['city']): number {
  return Math.abs(airports[0]?.latitude ?? 0);
}

/** Whether the place or the kind of hotel settles that it has an amenity, or lacks it. Chance decides the rest. */
function settled(
  name: string,
  { site: { kind } }: Property,
  { city, rules }: Destination,
): boolean | undefined {
  if (name === 'Air conditioning') {
    const latitude = latitudeOf(city);
    if (latitude > COOLED.never || (kind?.small && kind.outOfTown)) return false;
    return latitude < COOLED.always ? true : undefined;
  }
  if (name === 'Bar' && rules.includes('dry')) return false;
  if (kind?.small && !IN_SMALL_HOUSES.includes(name)) return false;
  return kind?.outOfTown && NOT_OUT_OF_TOWN.includes(name) ? false : undefined;
}

export function amenitiesOf(property: Property, destination: Destination): string[] {
  const { stars, setting, site, board, own } = property;
  if (own) return [...new Set(board === 'room_only' ? own.amenities : [...own.amenities, BREAKFAST])];
  const drawn = AMENITIES.filter(
    ({ name, percents, setting: only = setting }) =>
      only === setting &&
      (settled(name, property, destination) ??
        100 * fraction(hash(name, site.hash)) < (percents[stars - 1] ?? 0)),
  );
  const isWarm = latitudeOf(destination.city) < OPEN_AIR_LATITUDE;
  const named = drawn.map(({ name }) => (isWarm && name === 'Indoor pool' ? 'Outdoor pool' : name));
  const names = new Set([...(site.kind?.amenities ?? []), ...named]);
  return board === 'room_only' ? [...names] : [...names, BREAKFAST];
}

/** Every amenity, given those that only some kinds of hotel have. */
export function allAmenities(ofKinds: readonly string[]): string[] {
  return [...AMENITIES.map(({ name }) => name), ...ofKinds, BREAKFAST];
}

/** The amenities that a wish may mean, of `known` and the common ones: "pool" is either kind of pool. */
export function amenitiesMeant(wish: string, known: readonly string[]): string[] {
  const wanted = tellingWords(wish, GENERIC);
  const all = [...new Set([...known, ...Object.keys(OTHER_NAMES), ...AMENITIES.map(({ name }) => name)])];
  return matchNames(all, (name) => [name, ...(OTHER_NAMES[name] ?? [])], wanted.length > 0 ? wanted : [wish]);
}
