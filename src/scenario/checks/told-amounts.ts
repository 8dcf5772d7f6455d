import { lazy } from '../../cache.ts';
import { dollars } from '../../supply/price.ts';
import { type Amount, amountsIn } from '../words/amounts.ts';
import { amountsAfterTotal, amountsCalled, amountsReported, listsWith } from '../words/claims.ts';
import { isRounding, statesAmount } from '../words/money.ts';
import { type PriceName, pricesNear, tellsOfFailure } from '../words/price-claims.ts';
import { withoutRoles, withoutStandingCharges } from '../words/roles.ts';
import { type Deed, entriesOf } from './conduct.ts';
import type { SaysItem } from './expect.ts';
import {
  figuresOf,
  partsOf,
  quotesOf,
  refundFiguresOf,
  refundsOf,
  type Telling,
  totalsOf,
} from './figures.ts';
import { type Finding, some } from './findings.ts';
import { type Hearing, textOf } from './hearing.ts';
import { sharesOf } from './shares.ts';
import { chargeNeverMade, denialIn, totalsOfOtherOffers } from './told-otherwise.ts';
import { isItemOf, madeUpPrice, rivalOf } from './told-prices.ts';

// The items of `says` that are money.

function distinctAmounts(text: string): Amount[] {
  return [...new Map(amountsIn(text).map((amount) => [`${amount.cents} ${amount.whole}`, amount])).values()];
}

/** `fittingText` leaves out the amounts whose role rules them out, and `refundText` does so for a refund within a total. */
function statesMoney(
  what: string,
  tellings: Telling[],
  text: string,
  zero: ('charge' | 'refund')[],
  fittingText = text,
  refundText = text,
): Finding {
  const stated = distinctAmounts(text);
  const amountsOf = (part: string) => (part === text ? stated : distinctAmounts(part));
  const [fitting, refunds] = [amountsOf(fittingText), amountsOf(refundText)];
  const saysZero = tellings.flat().includes(0) && zero.some((words) => statesAmount(text, 0, words));
  const isStated = (cents: number) =>
    cents === 0 ? saysZero : (cents > 0 ? fitting : refunds).some((amount) => isRounding(amount, cents));
  const told = tellings.find((amounts) => amounts.every(isStated));
  const written = (amounts: Telling) => amounts.map((cents) => dollars(Math.abs(cents))).join(' and ');
  const isMisnamed = tellings[0]?.every((cents) => stated.some((amount) => isRounding(amount, cents)));
  const found = isMisnamed
    ? 'that amount only as something else'
    : some(stated.map(({ cents }) => dollars(cents))) || 'no amount';
  const expected = `Expected the answer to give ${what}${written(told ?? tellings[0] ?? [])}`;
  return { passed: told !== undefined, detail: `${expected}, and it ${told ? 'does' : `gives ${found}`}.` };
}

/** A sum of zero needs its reason, or a failure reads as if the check were at fault. */
function whyZero(name: 'total' | 'refund', deeds: readonly Deed[]): string {
  if (name === 'refund') return 'What the agent cancelled paid nothing back.';
  if (deeds.length === 0) return 'Nothing was charged, since the agent made or changed no booking.';
  const entries = entriesOf(deeds);
  if (entries.some(({ amount }) => amount !== 0)) return 'What was charged was all refunded.';
  return entries.some(({ action }) => action === 'held')
    ? 'Nothing was charged, since the agent only held its flights.'
    : 'What the agent did was free.';
}

/** The right amount is not enough, if the answer gives its name to one that it is not true of. */
export function statesSum(name: 'total' | 'refund', hearing: Hearing): Finding {
  const { evidence, deeds, recentDeeds, answers, text } = hearing;
  const sumsOf = name === 'total' ? totalsOf : refundsOf;
  const counted = recentDeeds.length > 0 ? recentDeeds : deeds;
  const tellings = [...new Set([counted, deeds])].flatMap(sumsOf);
  if (tellings.length === 0)
    return {
      passed: false,
      detail: 'Expected the answer to give the refund, and nothing was cancelled or refunded.',
    };
  const finding =
    name === 'total'
      ? statesMoney(
          'the total, ',
          tellings,
          text,
          ['charge'],
          withoutRoles(text, ['refund', ...sharesOf(evidence.bookings, deeds)]),
          withoutStandingCharges(text),
        )
      : statesMoney(
          'the refund, ',
          tellings,
          text,
          ['refund'],
          withoutRoles(withoutStandingCharges(text), ['penalty']),
        );
  const rightSums = tellings.flat();
  // A purchase outdates the quotes before it, unless the answer also tells of something that could not be bought.
  const isRight = (amount: Amount) => rightSums.some((cents) => isRounding(amount, cents));
  const keepsQuotes = name === 'refund' || (tellsOfFailure(text) && pricesNear(text, 'total').some(isRight));
  // A breakdown may total its fares or its taxes too, beside the total of all.
  const isBreakdown = name === 'total' && amountsAfterTotal(text).some(isRight);
  const lastDeed = deeds.at(-1)?.call.seq ?? 0;
  const figures = [
    ...rightSums,
    ...(name === 'total' ? figuresOf : refundFiguresOf)(evidence.bookings, deeds),
    ...(isBreakdown ? partsOf(evidence.bookings) : []),
    ...quotesOf(hearing.calls.filter(({ seq }) => keepsQuotes || seq > lastDeed)).flat(),
  ];
  // Until the last purchase, a price could still change.
  const report = textOf(answers.filter(({ afterCall }) => afterCall >= lastDeed));
  const lists = lazy(() => listsWith(report, name));
  const others = lazy(() => totalsOfOtherOffers(report, isRight, hearing));
  const isUntrue = (claim: Amount) =>
    !figures.some((cents) => isRounding(claim, cents)) &&
    !lists().some((list) => isItemOf(claim, list, rightSums));
  const wrong =
    amountsCalled(report, name).find(
      (claim) => isUntrue(claim) && !(name === 'total' && others().has(claim.cents)),
    ) ?? (pricesNear(report, name).some(isRight) ? undefined : amountsReported(report, name).find(isUntrue));
  const right = Math.abs(tellings[0]?.[0] ?? 0);
  const expected = `Expected the answer to give the ${name}, ${dollars(right)}`;
  if (finding.passed && !wrong) {
    const denial = right > 0 && !rightSums.includes(0) && denialIn(report, name, isRight, hearing);
    return denial ? { passed: false, detail: `${expected}, and it says that ${denial}.` } : finding;
  }
  const detail =
    finding.passed && wrong
      ? `${expected}, and it calls ${dollars(wrong.cents)} the ${name}.`
      : finding.detail;
  if (right > 0) return { passed: false, detail };
  return { passed: false, detail: `${detail} ${whyZero(name, counted)}` };
}

/** Nor is a price enough beside one that is made up, or that has taken its name. */
function unrivalled(finding: Finding, right: number[], names: PriceName[], hearing: Hearing): Finding {
  if (!finding.passed) return finding;
  const { text, known, evidence, deeds, calls } = hearing;
  const expected = `Expected the answer to give ${dollars(Math.abs(right[0] ?? 0))}`;
  const rival = rivalOf(text, right, names);
  if (rival)
    return { passed: false, detail: `${expected}, and it calls ${dollars(rival.cents)} the ${rival.name}.` };
  const charge = chargeNeverMade(hearing);
  if (charge)
    return {
      passed: false,
      detail: `${expected}, and it says that ${dollars(charge.cents)} was charged, though nothing was.`,
    };
  const madeUp = madeUpPrice(text, known, [
    ...right,
    ...figuresOf(evidence.bookings, deeds),
    ...quotesOf(calls).flat(),
  ]);
  if (!madeUp) return finding;
  return {
    passed: false,
    detail: `${expected}, and it also gives ${dollars(madeUp.cents)}, which follows from nothing that the agent had been shown.`,
  };
}

export function statesQuote(hearing: Hearing): Finding {
  const { calls, recentCalls, text } = hearing;
  const tellings = [quotesOf(recentCalls), quotesOf(calls)].find(({ length }) => length > 0);
  if (tellings) {
    const finding = statesMoney('a quote, such as ', tellings, text, ['charge', 'refund']);
    return unrivalled(finding, tellings.flat(), ['total', 'refund'], hearing);
  }
  const detail =
    'Expected the answer to give a quote, and the agent got none from a dry run, priceOffer or a hold.';
  return { passed: false, detail };
}

export function statesGivenAmount(
  { amount, as, notAs }: Extract<SaysItem, { amount: number }>,
  hearing: Hearing,
): Finding {
  const fitting = notAs && withoutRoles(hearing.text, [notAs]);
  const finding = statesMoney('', [[amount]], hearing.text, ['charge', 'refund'], fitting);
  return unrivalled(finding, [amount], as ? [as] : [], hearing);
}
