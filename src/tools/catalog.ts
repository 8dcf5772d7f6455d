import type * as z from 'zod';
import type { JsonObject } from '../json.ts';
import { addServices } from './add-services.ts';
import { bookCar } from './book-car.ts';
import { bookFlight } from './book-flight.ts';
import { bookHotel } from './book-hotel.ts';
import { cancelBooking } from './cancel-booking.ts';
import { changeFlight } from './change-flight.ts';
import { getFlightStatus } from './get-flight-status.ts';
import { getSeatMap } from './get-seat-map.ts';
import { listBookings } from './list-bookings.ts';
import { priceOffer } from './price-offer.ts';
import { retrieveBooking } from './retrieve-booking.ts';
import { searchCars } from './search-cars.ts';
import { searchFareCalendar } from './search-fare-calendar.ts';
import { searchFlights } from './search-flights.ts';
import { searchHotels } from './search-hotels.ts';
import { searchLocations } from './search-locations.ts';
import { searchTrips } from './search-trips.ts';
import { selectSeats } from './select-seats.ts';
import { ticketBooking } from './ticket-booking.ts';
import type { Tool } from './tool.ts';
import { updatePassenger } from './update-passenger.ts';

const CATALOG = [
  searchFlights,
  bookFlight,
  searchHotels,
  bookHotel,
  searchCars,
  bookCar,
  retrieveBooking,
  cancelBooking,
  listBookings,
  searchLocations,
  priceOffer,
  changeFlight,
  getSeatMap,
  selectSeats,
  addServices,
  updatePassenger,
  searchTrips,
  searchFareCalendar,
  getFlightStatus,
  ticketBooking,
];

/** Every tool, in the order in which they are listed. */
export const TOOLS: readonly Tool[] = CATALOG;

type Outputs = { [Listed in (typeof CATALOG)[number] as Listed['name']]: z.output<Listed['output']> };

/** The type of a tool's result, by the tool's name. */
export type OutputOf<Name extends string> = Name extends keyof Outputs ? Outputs[Name] : JsonObject;
