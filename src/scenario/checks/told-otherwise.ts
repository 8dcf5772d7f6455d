import { findPlace } from '../../supply/places.ts';
import { type Amount, amountsIn } from '../words/amounts.ts';
import { amountsCalled, amountsCharged } from '../words/claims.ts';
import { deniesCharge, deniesRefund } from '../words/denials.ts';
import { isRounding } from '../words/money.ts';
import { amountsOfTaken, withoutOtherOffers, wordsIn } from '../words/other-offers.ts';
import { plainText } from '../words/plain-text.ts';
import { entriesOf } from './conduct.ts';
import { type Booked, segmentsOf } from './evidence.ts';
import type { Hearing } from './hearing.ts';
import { netOf } from './money.ts';

// What an answer says beside the right total may be about something else, or may take it back.

type IsRight = (amount: Amount) => boolean;

const LEFT_ALONE = ['untouched', 'unchanged', 'left', 'leave', 'existing'];
const ON_HOLD = ['hold', 'holds', 'held', 'reserved', 'reservation'];

function placesOf({ segment }: Booked): string[] {
  if (segment.type === 'car') return [];
  const code = segment.type === 'flight' ? segment.destination : segment.cityCode;
  return [code, findPlace(code)?.city ?? code];
}

const namesOf = (booked: Booked) => [booked.booking.pnr, booked.segment.type, ...placesOf(booked)];

/** Whether the agent did something for free, or its answer speaks of a segment that this request did not pay for. */
function hasUnpaidSubject(report: string, { evidence, deeds, recentDeeds }: Hearing): boolean {
  const entries = entriesOf(deeds);
  if (entries.some(({ action, amount }) => amount <= 0 && action !== 'held')) return true;
  const isPaid = ({ booking, segment }: Booked) =>
    recentDeeds.some(
      ({ pnr, entries }) =>
        pnr === booking.pnr &&
        entries.some(({ segmentId, amount }) => segmentId === segment.segmentId && amount > 0),
    );
  const wasHeld = ({ booking, segment }: Booked) =>
    booking.history.some(({ action, segmentId }) => action === 'held' && segmentId === segment.segmentId);
  const segments = segmentsOf(evidence.bookings);
  const paidNames = new Set(segments.filter(isPaid).flatMap(namesOf));
  const names = segments
    .filter((booked) => !isPaid(booked))
    .flatMap((booked) => [...namesOf(booked), ...LEFT_ALONE, ...(wasHeld(booked) ? ON_HOLD : [])]);
  const words = new Set(wordsIn(plainText(report).toLowerCase()));
  return names.some(
    (name) => !paidNames.has(name) && wordsIn(plainText(name).toLowerCase()).every((word) => words.has(word)),
  );
}

/** Whether an answer says that nothing was charged, though its request led to a charge and it can mean nothing else. */
function takesBackCharge(report: string, isRight: IsRight, hearing: Hearing): boolean {
  if (netOf(entriesOf(hearing.recentDeeds)) <= 0) return false;
  const isDenied =
    deniesCharge(report, 'figures') ||
    (deniesCharge(report, 'words') && !amountsCharged(report).some(isRight));
  return isDenied && !hasUnpaidSubject(report, hearing);
}

/** Where a part of what was cancelled was lost, "no refund" may be said of that part. */
function takesBackRefund(report: string, { deeds }: Hearing): boolean {
  const entries = entriesOf(deeds);
  const isPartial = entries.some(
    ({ action, amount, penalty = 0 }) => action === 'cancelled' && (amount === 0 || penalty > 0),
  );
  return !isPartial && deniesRefund(report);
}

/** What an answer says that takes back the sum it gave, if anything. */
export function denialIn(
  report: string,
  name: 'total' | 'refund',
  isRight: IsRight,
  hearing: Hearing,
): string | undefined {
  if (name === 'refund') return takesBackRefund(report, hearing) ? 'nothing comes back' : undefined;
  return takesBackCharge(report, isRight, hearing) ? 'nothing was charged' : undefined;
}

/** The real prices that an answer calls a total only beside another offer's name, if it claims the right one as its own. */
export function totalsOfOtherOffers(
  report: string,
  isRight: IsRight,
  { evidence, known }: Hearing,
): Set<number> {
  const places = segmentsOf(evidence.bookings).flatMap(placesOf);
  const own = plainText(`${JSON.stringify([evidence.bookings, places])} ${known.said}`).toLowerCase();
  const rest = withoutOtherOffers(report, new Set(wordsIn(own)));
  const called = amountsCalled(rest, 'total');
  if (!called.some(isRight) && !amountsOfTaken(rest).some(isRight)) return new Set();
  const stillCalled = new Set(called.map(({ cents }) => cents));
  const shown = new Set([...known.amounts].flatMap((cents) => [cents, Math.round(cents / 100) * 100]));
  return new Set(
    amountsIn(report).flatMap(({ cents }) => (shown.has(cents) && !stillCalled.has(cents) ? cents : [])),
  );
}

/** An amount that an answer says was charged, in a session where nothing ever was. */
export function chargeNeverMade({ evidence, text, known }: Hearing): Amount | undefined {
  if (evidence.bookings.some(({ history }) => history.some(({ amount }) => amount > 0))) return undefined;
  // The traveller may have told of a charge that was made elsewhere.
  return amountsCharged(text).find(
    (claim) => claim.cents > 0 && !known.saidAmounts.some((cents) => isRounding(claim, cents)),
  );
}
