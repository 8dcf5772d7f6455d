import { type FlightMention, flightNumbersIn, type NamedAirline } from './flight-numbers.ts';
import { plainText } from './plain-text.ts';

const YOU_ARE = "you(?:'re| are)(?: now| still| all)?(?: booked| rebooked| confirmed| flying| set)? on";
const YOUR_FLIGHT = 'your(?: new)? flight(?: number)? is(?: now| still)?';
const I_HAVE = "(?:I|we)(?:'ve| have)";
const MOVED = `${I_HAVE} (?:moved|rebooked|switched|put) you (?:on|onto|to)`;
const BOOKED = `(?:^|${I_HAVE} )booked(?: you on)?`;
/** The flight must follow at once, as up to three words of an airline's name and then its number. */
const FLIGHT = ':? ((?:[A-Z][A-Za-z]{1,15} ){0,3}(?:[Ff]light )?(?:[A-Z\\d]{2} ?)?\\d{1,4})(?![\\w:])';

/** A sentence with one of these may be about a flight that was, or that could be. */
const HEDGED =
  /\?|\b(?:if|once|unless|would|could|not|but|or|says?|said|shows?|thought|cancell?ed|original(?:ly)?|previous(?:ly)?)\b/i;

/** "Booked UA1438" may tell of a step that was later undone, and "You are on UA1438" may not. */
const LEADS = { ever: [YOU_ARE, YOUR_FLIGHT, MOVED, BOOKED], now: [YOU_ARE, YOUR_FLIGHT] };

/** The flights that a text plainly calls the traveller's own. */
export function flightsCalledBooked(
  markdown: string,
  airlines: readonly NamedAirline[],
  when: keyof typeof LEADS = 'ever',
): FlightMention[] {
  const lead = new RegExp(`\\b(?:${LEADS[when].join('|')})(?=:? )`, 'gi');
  const flight = new RegExp(FLIGHT, 'y');
  const named = plainText(markdown)
    .split(/\n|(?<=[.!?]) /)
    .filter((sentence) => !HEDGED.test(sentence))
    .flatMap((sentence) =>
      Array.from(sentence.matchAll(lead), ({ 0: words, index }) => {
        flight.lastIndex = index + words.length;
        return flight.exec(sentence)?.[1] ?? '';
      }),
    );
  return flightNumbersIn([...new Set(named)].join(';\n'), airlines);
}

/** Whether a mention may mean this flight, which is written as BA117. Codes are left to `unshownFlights`. */
export function hasNumberOf({ number }: FlightMention, flightNumber: string): boolean {
  return number === Number(flightNumber.slice(2));
}

/** Whether a text gives a known flight, with its code or by its number alone. */
export function statesFlight(
  markdown: string,
  flightNumber: string,
  airlines: readonly NamedAirline[],
): boolean {
  const [code, number] = [flightNumber.slice(0, 2), Number(flightNumber.slice(2))];
  // A short number alone is more often a day or an hour.
  const carrier = `(?:${code}[ -]?0{0,3})${number > 99 ? '?' : ''}`;
  const spelt = new RegExp(`(?<![\\w$]|\\d[.,:])${carrier}${number}(?!\\w|[.,:]\\d)`, 'i');
  return (
    spelt.test(plainText(markdown)) ||
    flightNumbersIn(markdown, airlines).some(
      (mention) => hasNumberOf(mention, flightNumber) && (mention.airline ?? code) === code,
    )
  );
}
