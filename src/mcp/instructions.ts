import type { Tool, Toolset } from '../tools/tool.ts';
import type { Wording } from '../wording.ts';

const BASICS = `A mock reservation system for flights, hotels and cars. Nothing is really booked or charged.

Search, then book:
1. searchFlights, searchHotels and searchCars return offers, each with an id. Places are 3-letter IATA codes, of an airport (JFK) or a city (NYC). searchFlights is one-way: it takes a search for each direction.
2. Give the id of an offer whose status is "available", exactly as it came, to bookFlight, bookHotel or bookCar. The result is a booking with a PNR, such as TEST-K7M2QX.
3. To keep a trip on one booking, pass that PNR as existingPnr to the later bookings.
4. retrieveBooking reads a booking, listBookings lists this session's, and cancelBooking cancels.

Prices are US cents for the whole party, stay or rental: 25000 is $250.00. Times are local, with their UTC offset. Check the date on which a flight lands before you choose hotel nights or a pick-up time. The resource gds://session/current gives this system's date and time.

A repeated booking call books twice. Send a new idempotencyKey with each action, and the same one when you retry it.

A failure is JSON: {code, message, data}. The message says how to mend the call, and data.retryable says whether the same call may work later.`;

/** The same rules as a supplier would state them, with no steps to follow and no tool named. */
const RULES = `A mock reservation system for flights, hotels and cars. Nothing is really booked or charged.

Places are 3-letter IATA codes, of an airport (JFK) or a city (NYC). A flight offer is for one direction. An offer is sold by its exact id, and only while its status is "available". A booking has a PNR, such as TEST-K7M2QX. A sale with existingPnr joins that booking, and any other makes a new one.

Prices are US cents for the whole party, stay or rental: 25000 is $250.00. Times are local, with their UTC offset. A flight may land on another date than it leaves. The resource gds://session/current gives this system's date and time.

Changes and cancellations may cost money. A call with dryRun gives the cost and changes nothing. A flight booked with hold: true is not paid for, and is lost unless it is ticketed by its ticketBy.

A repeated booking call books twice, unless both calls have the same idempotencyKey. A key stands for one action. A call that timed out may still have taken effect.

A failure is JSON: {code, message, data}. The message says what is wrong, and data.retryable says whether the same call may work later.`;

const BY_TOOLSET: Record<Toolset, string> = {
  core: '',
  shopping:
    '\n\nFor a return or multi-city trip, searchTrips finds all the flights at once, often for less. ' +
    "searchFareCalendar compares dates, and getFlightStatus gives a flight's status.",
  locations: '\n\nsearchLocations finds the code for a name.',
  servicing:
    "\n\npriceOffer gives an offer's taxes and rules. After booking, changeFlight moves a flight, and getSeatMap and " +
    'selectSeats choose seats. Changes and cancellations may cost money: quote them with dryRun first. ' +
    'A flight booked with hold: true is not paid for, and is lost unless ticketBooking is called by its ticketBy.',
};

/** It names only tools that are served. The steps are those of the core tools. */
export function instructionsFor(tools: readonly Pick<Tool, 'toolset'>[], { hints }: Wording): string {
  if (!hints) return RULES;
  const toolsets = new Set(tools.map(({ toolset }) => toolset));
  return (
    (toolsets.has('core') ? BASICS : RULES) + Array.from(toolsets, (toolset) => BY_TOOLSET[toolset]).join('')
  );
}
