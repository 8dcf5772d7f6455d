import type { Tool, Toolset } from '../tools/tool.ts';

const BASICS = `A mock reservation system for flights, hotels and cars. Nothing is really booked or charged.

Search, then book:
1. searchFlights, searchHotels and searchCars return offers, each with an id. Places are 3-letter IATA codes, of an airport (JFK) or a city (NYC). Flight searches are one-way, so search each direction.
2. Give the id of an offer whose status is "available", exactly as it came, to bookFlight, bookHotel or bookCar. The result is a booking with a PNR, such as TEST-K7M2QX.
3. To keep a trip on one booking, pass that PNR as existingPnr to the later bookings.
4. retrieveBooking reads a booking, listBookings lists this session's, and cancelBooking cancels.

Prices are US cents for the whole party, stay or rental: 25000 is $250.00. Times are local, with their UTC offset. Check the date on which a flight lands before you choose hotel nights or a pick-up time. The resource gds://session/current gives this system's date and time.

A repeated booking call books twice. Send a new idempotencyKey with each action, and the same one when you retry it.

A failure is JSON: {code, message, data}. The message says how to mend the call, and data.retryable says whether the same call may work later.`;

const BY_TOOLSET: Record<Toolset, string> = {
  core: '',
  locations: '\n\nsearchLocations finds the code for a name.',
  servicing:
    "\n\npriceOffer gives an offer's taxes and rules. After booking, changeFlight moves a flight, and getSeatMap and " +
    'selectSeats choose seats. Changes and cancellations may cost money: quote them with dryRun first.',
};

/** It names only the optional tools that are served. */
export function instructionsFor(tools: readonly Tool[]): string {
  const toolsets = new Set(tools.map(({ toolset }) => toolset));
  return BASICS + Array.from(toolsets, (toolset) => BY_TOOLSET[toolset]).join('');
}
