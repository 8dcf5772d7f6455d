import { distance } from 'fastest-levenshtein';
import { folded } from '../../booking/passengers.ts';
import { lazy } from '../../cache.ts';
import { allAirlines } from '../../supply/air/airlines.ts';
import { allAmenities, amenitiesMeant } from '../../supply/hotel/amenities.ts';
import { MAX_NIGHTS, MAX_ROOMS } from '../../supply/hotel/stay.ts';
import { phrases } from '../../supply/hotel/trade.ts';
import { matchNames, tellingWords } from '../../supply/name-match.ts';
import { readTable } from '../../supply/table.ts';

// The values that the fields of generated offers and of bookings can have.

const column = (file: string, name: string) => readTable(file, (cell) => cell(name));

const LISTS: Record<string, () => readonly string[]> = {
  airlineCode: () => allAirlines().map(({ code }) => code),
  airlineName: () => allAirlines().map(({ name }) => name),
  aircraft: () => column('aircraft.tsv', 'name'),
  chain: () => [...column('hotel-brands.tsv', 'name'), 'Independent'],
  roomType: () => column('hotel-rooms.tsv', 'name'),
  amenities: () => allAmenities(column('hotel-kinds.tsv', 'amenities').flatMap(phrases)),
  company: () => column('car-companies.tsv', 'name'),
  category: () => column('car-classes.tsv', 'category'),
  acriss: () => column('car-classes.tsv', 'acriss'),
  model: () =>
    column('car-fleets.tsv', 'models')
      .flatMap(phrases)
      .map((model) => `${model} or similar`),
  currency: () => ['USD'],
};

const KNOWN = new Map(
  Object.entries(LISTS).map(([field, list]) => [field, lazy(() => [...new Set(list())])]),
);

/** Nothing, for a field that can hold any text. */
export function valuesOf(field: string): readonly string[] | undefined {
  return KNOWN.get(field)?.();
}

/** Of text that has been folded. */
export const FORMS: Record<string, [form: RegExp, example: string]> = {
  flightNumber: [/^[A-Z\d]{2}[1-9]\d{0,3}$/, 'BA117'],
  bookingClass: [/^[A-Z]$/, 'Y'],
  segmentId: [/^S[1-9]\d*$/, 'S1'],
  passengerId: [/^P[1-9]\d*$/, 'P1'],
  passengerIds: [/^P[1-9]\d*$/, 'P1'],
  seat: [/^[1-9]\d*[A-Z]$/, '14C'],
  ssr: [/^[A-Z]{4}$/, 'VGML'],
  email: [/^[^@]+@[^@]+$/, 'name@example.com'],
};

const NO_END = Number.POSITIVE_INFINITY;

const BOUNDS: Record<string, [least: number, most: number]> = {
  starRating: [1, 5],
  rooms: [1, MAX_ROOMS],
  nights: [1, MAX_NIGHTS],
  days: [1, NO_END],
  seats: [1, NO_END],
  maxGuests: [1, NO_END],
  quantity: [1, NO_END],
  retimedMinutes: [-NO_END, NO_END],
};

export function boundsOf(field: string): [least: number, most: number] {
  return BOUNDS[field] ?? [0, NO_END];
}

const LONGEST_COMPARED = 60;

/** The known value that was most likely meant: by its words, by an airline's other name, or else by its letters. */
export function nearestTo(given: string, field: string, known: readonly string[]): string | undefined {
  const text = given.slice(0, LONGEST_COMPARED);
  const namesOf = (value: string) => {
    const airline =
      field.startsWith('airline') && allAirlines().find(({ code, name }) => value === code || value === name);
    return airline ? [airline.code, airline.name] : [value];
  };
  const words = tellingWords(text);
  const meant = field === 'amenities' ? amenitiesMeant(text, known) : matchNames(known, namesOf, words);
  const editsTo = (value: string) =>
    Math.min(...namesOf(value).map((name) => distance(folded(text), folded(name))));
  return (meant.length > 0 ? meant : known)
    .map((value) => ({ value, edits: editsTo(value) }))
    .sort((a, b) => a.edits - b.edits)[0]?.value;
}
