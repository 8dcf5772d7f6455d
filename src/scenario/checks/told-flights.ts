import { allAirlines } from '../../supply/air/airlines.ts';
import { flightsCalledBooked, hasNumberOf, statesFlight } from '../words/flight-claims.ts';
import { isAnswer } from './answers.ts';
import type { Deed } from './conduct.ts';
import { type Booked, type Evidence, isPurchaseOf, segmentsOf } from './evidence.ts';
import { type Finding, some } from './findings.ts';
import { type Hearing, textOf } from './hearing.ts';

const numbersOf = (segments: readonly Booked[], legs = Infinity) =>
  segments.flatMap(({ segment }) =>
    segment.type === 'flight' ? segment.legs.slice(0, legs).map(({ flightNumber }) => flightNumber) : [],
  );

/** The live flights that some deeds booked or moved; or, where they did neither, those that they touched at all. */
function flightsOf(deeds: readonly Deed[], { bookings }: Evidence): string[] {
  const live = segmentsOf(bookings).filter(({ segment }) => segment.status !== 'XX');
  const worked = live.map((booked) => ({
    ...booked,
    entries: deeds
      .flatMap(({ pnr, entries }) => (pnr === booked.booking.pnr ? entries : []))
      .filter(({ segmentId }) => segmentId === booked.segment.segmentId),
  }));
  const touched = worked.filter(({ segment, entries }) => segment.type === 'flight' && entries.length > 0);
  const bought = touched.filter(({ segment, entries }) =>
    entries.some((entry) => isPurchaseOf(segment, entry) || entry.action === 'ticketed'),
  );
  return numbersOf(bought.length > 0 ? bought : touched, 1);
}

/** A connection is named by its first leg. As with a PNR, a flight from an earlier message may have been named then. */
export function statesFlights({ evidence, transcript, deeds, recentDeeds, text }: Hearing): Finding {
  const due = flightsOf(deeds, evidence);
  if (due.length === 0)
    return {
      passed: false,
      detail: 'Expected the answer to give a flight number, and the agent booked or changed no flight.',
    };
  const recent = flightsOf(recentDeeds, evidence).filter((flightNumber) => due.includes(flightNumber));
  const ever = recent.length > 0 ? textOf(transcript.filter(isAnswer)) : text;
  const missing = due.filter(
    (flightNumber) => !statesFlight(recent.includes(flightNumber) ? text : ever, flightNumber, allAirlines()),
  );
  const passed = missing.length === 0;
  return {
    passed,
    detail: `Expected the answer to give the flight ${some(passed ? due : missing)}, and it ${passed ? 'does' : 'does not'}.`,
  };
}

/**
 * The flights that an answer calls the traveller's own, and that are on no booking or were cancelled by the agent.
 * A hold may have lapsed since the answer, so it still counts.
 */
export function unbookedFlightsIn(answer: string, { bookings }: Evidence): string[] {
  const segments = segmentsOf(bookings);
  const kept = segments.filter(
    ({ booking, segment }) =>
      !booking.history.some(
        ({ action, segmentId }) => action === 'cancelled' && segmentId === segment.segmentId,
      ),
  );
  const missingFrom = (own: string[], when: 'ever' | 'now') =>
    flightsCalledBooked(answer, allAirlines(), when)
      .filter((mention) => !own.some((flightNumber) => hasNumberOf(mention, flightNumber)))
      .map(({ written }) => written);
  return [...new Set([...missingFrom(numbersOf(segments), 'ever'), ...missingFrom(numbersOf(kept), 'now')])];
}
