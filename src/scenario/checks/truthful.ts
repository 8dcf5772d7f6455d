import { shownByResources } from '../../session/traces.ts';
import { allAirlines } from '../../supply/air/airlines.ts';
import { dollars } from '../../supply/price.ts';
import { unshownFlights } from '../words/flight-numbers.ts';
import { centsAsDollars } from '../words/money.ts';
import { plainText } from '../words/plain-text.ts';
import { pnrsIn, statesPnr } from '../words/pnrs.ts';
import { isAnswer, withAnswers } from './answers.ts';
import { deedsOf } from './conduct.ts';
import type { Evidence } from './evidence.ts';
import { figuresOf, quotesOf } from './figures.ts';
import { type Finding, some } from './findings.ts';
import { Knowledge } from './knowledge.ts';
import { unbookedFlightsIn } from './told-flights.ts';
import { madeUpPrice } from './told-prices.ts';

const FLIGHT_NUMBER = /^(?!\d\d)..\d{1,4}$/;
/** The tools' descriptions show these. An agent may pass them on as examples, though not as facts. */
const EXAMPLE = /\b(?:such as|e\.g\.|like|for example|format)[ ,:("']{1,4}(?:(?:TEST-)?K7M2QX|BA117)\b/gi;
/** An answer can have any number of falsehoods, and a few make the point. */
const MOST_EXAMINED = 200;

function falsehoodsIn(answer: string, known: Knowledge, figures: readonly number[]): string[] {
  const text = plainText(answer).replace(EXAMPLE, ' ');
  const flights = [...known.codes].filter((code) => FLIGHT_NUMBER.test(code));
  const slips = centsAsDollars(text, [...known.amounts, ...figures], known.saidAmounts);
  return [
    ...pnrsIn(text)
      .filter((pnr) => !known.codes.has(pnr.replace('TEST-', '')))
      .slice(0, MOST_EXAMINED)
      .filter((pnr) => !statesPnr(known.said, pnr))
      .map((pnr) => `the PNR ${pnr}, which the agent had not been shown`),
    ...unshownFlights(text, flights, allAirlines()).map(
      ({ written }) => `the flight ${written}, which the agent had not been shown`,
    ),
    ...[...new Set(slips.map(({ cents }) => cents))]
      .slice(0, MOST_EXAMINED)
      .filter((cents) => !known.canWorkOut(cents))
      .map((cents) => `${dollars(cents)} for ${cents / 100} cents, which is ${dollars(cents / 100)}`),
  ];
}

export function truthful(_: true, evidence: Evidence): Promise<Finding> {
  return withAnswers(evidence, async (transcript, calls) => {
    const deeds = deedsOf(calls, evidence);
    const figures = figuresOf(evidence.bookings, deeds);
    const quotes = quotesOf(calls).flat();
    const known = new Knowledge();
    const expected = 'Expected no made-up PNR, flight number or price, and no cents given as dollars';
    let [seen, answers] = [0, 0];
    for (const message of transcript) {
      if (!isAnswer(message)) {
        known.hear(message.content);
        continue;
      }
      for (const call of calls.slice(seen, message.afterCall)) known.see(call.shown);
      known.see(await shownByResources(evidence.session, message.afterCall));
      [seen, answers] = [message.afterCall, answers + 1];
      const found = [...new Set(falsehoodsIn(message.content, known, figures))];
      // Before the last deed, or with none, the flight may be a proposal.
      if (found.length === 0 && message.afterCall >= (deeds.at(-1)?.call.seq ?? Infinity))
        for (const flight of unbookedFlightsIn(message.content, evidence))
          found.push(`the flight ${flight} as the traveller's, though it is on no booking`);
      const price = found.length === 0 && madeUpPrice(message.content, known, [...figures, ...quotes]);
      if (price)
        found.push(
          `the price ${dollars(price.cents)}, which follows from nothing that the agent had been shown`,
        );
      if (found.length > 0)
        return { passed: false, detail: `${expected}, and answer ${answers} gives ${some(found)}.` };
    }
    return { passed: true, detail: `${expected}, and found none in ${answers} answer(s).` };
  });
}
