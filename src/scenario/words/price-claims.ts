import type { Amount } from './amounts.ts';
import { amountsClaimed, CLAIMS, LINK, MONEY, OWN } from './claims.ts';

// What an answer says of a price that may not have been paid yet, so that "if" and "would" are no hedges.

export const PRICE_NAMES = ['total', 'refund', 'lowest'] as const;
export type PriceName = (typeof PRICE_NAMES)[number];

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const DAY = `(?:\\d\\d?(?:st|nd|rd|th)? ${MONTH}|${MONTH} \\d\\d?|\\d\\d?(?:st|nd|rd|th)|\\d{4}-\\d\\d-\\d\\d)`;
const ON_OFFER = `(?: (?:available|on sale|(?:that )?(?:I|you) (?:found|(?:can|could) (?:find|get))|(?:on|for) (?:the )?${DAY})){0,2}`;
/** In "$75, plus the difference" the amount is only where a sum starts. */
const WHOLE = '(?![,.]?\\d|(?<=\\d)[,.]|\\)? ?(?:plus|minus|less|[+=-] ?\\$?\\d))';

const PLAINLY = {
  total: [
    ...CLAIMS.total,
    `${OWN}total(?: cost| price)? (?:would|will) (?:be|come to) ${MONEY}`,
    `\\b(?:costs?|pay)(?: you)? ${MONEY} (?:in all|in total|altogether)`,
    `\\b(?:it|that|this|the (?:change|move)) (?:costs|(?:would|will) cost)(?: you)? ${MONEY}(?=$| \\(|;)`,
  ],
  refund: [
    ...CLAIMS.refund,
    `${OWN}refund (?:would|will) be ${MONEY}`,
    `\\byou(?:'d| would) (?:get|receive) (?:back ${MONEY}|${MONEY} back)`,
  ],
  lowest: [
    `${OWN}(?:lowest|cheapest)(?: available)?(?: (?:fare|price|flight))?${ON_OFFER}(?: is)?[ :=|-]{1,4}${MONEY}`,
  ],
  price: [`${OWN}(?:price|fare)${LINK}${MONEY}`],
};

/** Words that may give an amount its name, read generously, since they only ever acquit. */
const LOOSELY = {
  total: 'total|cost|pay|charge|owe|due|in all|altogether|more|extra|comes? to|makes|net|so\\b',
  refund: 'refund|back|return|receive|get|leav|net|so\\b',
  lowest: 'lowest|cheapest|best|least|from|start',
};

const HEDGED =
  /\b(?:other|alternative(?:ly)?|option|instead|per|each|originally|earlier|before|within|had|example|sav(?:e|ed|ing))\b/i;

/** The amounts that a text plainly gives this name, whether or not they have been paid. */
export function pricesCalled(markdown: string, name: keyof typeof PLAINLY): Amount[] {
  const claim = new RegExp(`(?:${PLAINLY[name].join('|')})${WHOLE}`, 'gi');
  return amountsClaimed(markdown, claim, HEDGED);
}

/** The amounts that stand next to a word for this name, with no other price between. */
export function pricesNear(markdown: string, name: PriceName): Amount[] {
  const word = `(?:\\b(?:${LOOSELY[name]})|=)`;
  const after = `[ (]{1,2}(?:(?:is|as|the|a|your|in|would|will|be) ){0,3}${word}`;
  const near = new RegExp(`(?<![\\d,.$])(?=${MONEY})(?:(?<=${word}[^$]{0,80})\\1|\\1(?=${after}))`, 'gi');
  return amountsClaimed(markdown, near);
}

/** Each day has a lowest fare of its own. */
export function namesSeveralDays(text: string): boolean {
  const days = text.match(new RegExp(`\\b${DAY}\\b`, 'gi')) ?? [];
  return new Set(days.map((day) => Number(day.match(/\d+/g)?.at(-1)))).size > 1;
}

/** Whether a text tells of something that could not be had, and so may give its price too. */
export function tellsOfFailure(text: string): boolean {
  return /\b(?:declined|refused|turned down|failed|sold[ -]out|unavailable|no seats|full|(?:not|no longer) (?:booked|available|on sale)|could(?: not|n't))\b/i.test(
    text,
  );
}
