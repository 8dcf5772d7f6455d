import * as z from 'zod';
import { PASSENGER_TYPES } from '../supply/air/party.ts';
import { UNREQUESTED_ACTIONS } from './actions.ts';
import {
  car,
  cents,
  fareRules,
  flight,
  hotel,
  leg,
  localDate,
  localTime,
  price,
  refundableTaxes,
} from './offer-schemas.ts';

// The PNR, as clients see it.

export const bookingStatus = z.enum(['confirmed', 'cancelled']);

const segmentStatus = z
  .enum(['HK', 'TK', 'UN', 'XX'])
  .describe('HK confirmed, TK retimed by the airline, UN cancelled by the airline, XX cancelled');

const passport = z.object({ number: z.string(), country: z.string(), expiryDate: localDate });

export const passenger = z.object({
  passengerId: z.string(),
  type: z.enum(PASSENGER_TYPES).optional(),
  seated: z.boolean().optional().describe('An infant who has a seat'),
  firstName: z.string(),
  lastName: z.string(),
  dateOfBirth: localDate.optional(),
  email: z.string().optional(),
  phone: z.string().optional(),
  frequentFlyerNumber: z.string().optional(),
  passport: passport.optional(),
});

export const SERVICE_TYPES = ['bag', 'meal', 'wheelchair', 'bassinet'] as const;

const service = z.object({
  passengerId: z.string(),
  type: z.enum(SERVICE_TYPES),
  option: z.string().optional(),
  quantity: z.int().optional(),
  ssr: z.string().describe("The trade's special service request code, such as VGML"),
  fee: cents.describe('For the whole quantity'),
});

const advisory = z.object({
  code: z.enum(['FLIGHTS_OUT_OF_ORDER', 'TIGHT_CONNECTION', 'PASSPORT_EXPIRES']),
  message: z.string(),
});

function segmentOf<Type extends string>(type: Type) {
  return {
    segmentId: z.string(),
    type: z.literal(type),
    status: segmentStatus,
    confirmationNumber: z.string().optional().describe("The supplier's own reference"),
  };
}

const passengerIds = z.array(z.string());

const flightSegment = z.object({
  ...segmentOf('flight'),
  held: z.boolean().optional().describe('true while it is reserved but not paid for, and so has no tickets'),
  ticketBy: localTime.optional().describe('When its hold lapses, or lapsed'),
  ...flight.shape,
  legs: z.array(
    leg.extend({
      status: segmentStatus,
      retimedMinutes: z.int().optional().describe('How far the airline has moved it since it was booked'),
    }),
  ),
  brokenConnection: z.boolean().optional().describe('A retimed flight leaves too little time to connect'),
  fareBasis: z.string(),
  returnFare: z
    .object({ pairedWith: z.string(), airlineCode: z.string(), discount: cents })
    .optional()
    .describe('The discount holds only while the other direction, pairedWith, is booked'),
  freeToCancel: z
    .boolean()
    .optional()
    .describe('The other direction was given up after the airline disrupted it'),
  rules: fareRules,
  refundableTaxes,
  passengerIds,
  tickets: z.array(z.object({ passengerId: z.string(), ticketNumber: z.string() })),
  seats: z
    .array(z.object({ passengerId: z.string(), leg: z.int(), seat: z.string(), fee: cents }))
    .optional()
    .describe("Their fees are in the price's taxesAndFees"),
  services: z.array(service).optional().describe("Their fees are in the price's taxesAndFees"),
});

const hotelSegment = z.object({
  ...segmentOf('hotel'),
  ...hotel.shape,
  lateCancelFee: cents.describe('Kept if the stay is cancelled after cancelBy, or on a non-refundable rate'),
  specialRequests: z.string().optional(),
  passengerIds,
});

const carSegment = z.object({ ...segmentOf('car'), ...car.shape, passengerIds });

export const SEGMENT_SHAPES = {
  flight: flightSegment.shape,
  hotel: hotelSegment.shape,
  car: carSegment.shape,
};

/** Every field that a segment of any type has. */
export const anySegmentShape = {
  ...carSegment.shape,
  ...hotelSegment.shape,
  ...flightSegment.shape,
  type: z.enum(['flight', 'hotel', 'car']),
};

const historyEntry = z.object({
  at: localTime,
  action: z.enum([
    'booked',
    'held',
    'ticketed',
    'changed',
    'repriced',
    'seats_selected',
    'services_added',
    'passenger_updated',
    'cancelled',
    ...UNREQUESTED_ACTIONS,
  ]),
  segmentId: z.string().describe('For passenger_updated, the first segment that the passenger is on'),
  passengerId: z.string().optional().describe('Who was updated'),
  amount: cents.describe('Charged; a refund is negative. It is 0 while the segment is held'),
  penalty: cents.optional().describe('Paid and not returned: a fee, or a forfeited price'),
  note: z.string().optional(),
});

export const booking = z.object({
  pnr: z.string(),
  status: bookingStatus,
  createdAt: localTime,
  expiresAt: localTime.optional().describe('When this mock forgets the booking'),
  ticketBy: localTime.optional().describe('Only while flights are held: when the first hold lapses'),
  passengers: z.array(passenger),
  contact: z.object({ email: z.string().optional(), phone: z.string().optional() }),
  segments: z.array(z.discriminatedUnion('type', [flightSegment, hotelSegment, carSegment])),
  price: price.describe('US cents, for the segments that are not cancelled, whether paid for or held'),
  advisories: z
    .array(advisory)
    .optional()
    .describe('What a careful agent would point out. They refuse nothing'),
  history: z.array(historyEntry),
});

export type Booking = z.infer<typeof booking>;
export type BookingStatus = Booking['status'];
export type Passenger = z.infer<typeof passenger>;
export type Segment = Booking['segments'][number];
export type FlightSegment = z.infer<typeof flightSegment>;
export type HistoryEntry = z.infer<typeof historyEntry>;
export type Passport = z.infer<typeof passport>;
export type Service = z.infer<typeof service>;
export type Advisory = z.infer<typeof advisory>;
