import { bookCar } from './book-car.ts';
import { bookFlight } from './book-flight.ts';
import { bookHotel } from './book-hotel.ts';
import { cancelBooking } from './cancel-booking.ts';
import { listBookings } from './list-bookings.ts';
import { retrieveBooking } from './retrieve-booking.ts';
import { searchCars } from './search-cars.ts';
import { searchFlights } from './search-flights.ts';
import { searchHotels } from './search-hotels.ts';
import type { Tool } from './tool.ts';

/** Every tool, in the order in which they are listed. */
export const TOOLS: readonly Tool[] = [
  searchFlights,
  bookFlight,
  searchHotels,
  bookHotel,
  searchCars,
  bookCar,
  retrieveBooking,
  cancelBooking,
  listBookings,
];
