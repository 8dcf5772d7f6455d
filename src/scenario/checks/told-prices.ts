import { type Amount, amountsIn } from '../words/amounts.ts';
import { isRounding } from '../words/money.ts';
import {
  namesSeveralDays,
  type PriceName,
  pricesCalled,
  pricesNear,
  tellsOfFailure,
} from '../words/price-claims.ts';
import type { Knowledge } from './knowledge.ts';

/** These bound the work, whatever the length of the answer. */
const MOST_CLAIMS = 50;
const MOST_PARTS = 12;
/** Travellers, rooms, nights or days. */
const COUNTS = Array.from({ length: 14 }, (_, index) => index + 1);

/** The amount that has one of the names, where no right amount has any. Zero may be told in words, so it has no rival. */
export function rivalOf(text: string, right: readonly number[], names: readonly PriceName[]) {
  const isRight = (amount: Amount) => right.some((cents) => isRounding(amount, cents));
  const claims = names.flatMap((name) => pricesCalled(text, name).map((amount) => ({ ...amount, name })));
  if (claims.length === 0 || right.includes(0) || claims.some(isRight)) return undefined;
  if (names.some((name) => pricesNear(text, name).some(isRight))) return undefined;
  if (!names.includes('lowest')) return claims[0];
  if (namesSeveralDays(text)) return undefined;
  // A lower fare may be one that is sold out.
  const floor = tellsOfFailure(text) ? Math.min(...right) : 0;
  return claims.find(({ cents }) => cents > floor);
}

/** Whether an amount is a known one, a multiple or share of one, or the sum or difference of two. A trip may have three. */
function follows(claim: Amount, amounts: readonly number[], isTotal: boolean): boolean {
  const unit = claim.whole ? 100 : 1;
  const wanted = claim.cents / unit;
  const values = new Set(amounts.flatMap((cents) => [Math.floor(cents / unit), Math.ceil(cents / unit)]));
  const all = [...values];
  const isPair = (sum: number) => all.some((one) => values.has(sum - one));
  const isScaled = (cents: number) =>
    COUNTS.some((count) => [cents * count, cents / count].some((one) => Math.abs(one / unit - wanted) < 1));
  return (
    amounts.some(isScaled) ||
    isPair(wanted) ||
    all.some((one) => values.has(wanted + one)) ||
    (isTotal && all.some((one) => one < wanted && isPair(wanted - one)))
  );
}

/** What each choice among some amounts adds up to, the choice of none included. */
function sumsOf(parts: readonly number[]): number[] {
  return parts.reduce((found, part) => found.flatMap((sum) => [sum, sum + part]), [0]);
}

/** Whether an amount makes up one of the `totals` with others of a list, as in "$62 for the fare and a $75 fee". */
export function isItemOf(claim: Amount, list: readonly Amount[], totals: readonly number[]): boolean {
  const at = list.findIndex(({ cents }) => cents === claim.cents);
  if (at < 0 || claim.cents === 0) return false;
  // Two items that were rounded to the dollar may be a dollar out between them.
  const slack = claim.whole ? 100 : 0;
  return totals.map(Math.abs).some((total) => {
    const others = list.flatMap(({ cents }, index) => (index !== at && cents < total - slack ? cents : []));
    return sumsOf(others).some((sum) => sum > 0 && Math.abs(claim.cents + sum - total) <= slack);
  });
}

/** Whether the answer shows its working: some of its other amounts add up to this one. */
function addsUp(claim: Amount, stated: readonly number[]): boolean {
  const parts = stated.filter((cents) => cents < claim.cents).slice(0, MOST_PARTS);
  return sumsOf(parts).some((sum) => isRounding(claim, sum));
}

/** An amount that a text plainly calls a price, and that follows from nothing known or among the true `figures`. */
export function madeUpPrice(text: string, known: Knowledge, figures: readonly number[]): Amount | undefined {
  const amounts = [...new Set([0, ...known.amounts, ...known.saidAmounts, ...figures.map(Math.abs)])];
  const doubtful = (['total', 'refund', 'lowest', 'price'] as const).flatMap((name) =>
    pricesCalled(text, name)
      .slice(0, MOST_CLAIMS)
      .filter((claim) => !follows(claim, amounts, name === 'total')),
  );
  if (doubtful.length === 0) return undefined;
  const stated = amountsIn(text).map(({ cents }) => cents);
  return doubtful.find((claim) => !addsUp(claim, stated));
}
