import { type Amount, amountsIn } from './amounts.ts';
import { plainText } from './plain-text.ts';

const NOT = "(?:\\bnot|n't|\\bcannot)";
const FEW_WORDS = "(?: [a-z']{1,12}){0,3}";
const FURTHER = '(?:(?:extra|additional|further|added|change|cancellation|fare|price) ){0,2}';
/** An answer that is asked for the charge and the refund often rules out both at once. */
const OR = '(?: ?/ ?| n?or (?:an? |any )?| and | & )';
const NONE = '(?: (?:to|for) (?:you|your card))?(?: is| was|:| \\|| -) (?:none|nothing|zero|nil)\\b';

/** A whole answer to "What did you charge?" or "What do I get back?". */
const ONE_WORD = '^(?:nothing|none|zero)(?: at all)?(?=[.!,\\n]| {1,2}- |$)';

/** The ways to say that no money moves. "Feel free" and "free breakfast" are not among them. */
const NOTHING = {
  charge: [
    ONE_WORD,
    `(?<!${NOT}(?: be| [a-z]{1,10}ly)? )\\b(?:free of charge|for free|free (?:change|rebooking|exchange|cancellation))\\b`,
    `(?:(?<!${NOT} )\\b(?:is|was|are|were|be)|'s|:|\\|) (?:[a-z]{1,10}ly )?(?:free|waived|complimentary)\\b(?![ -](?:to|wi|breakfast|parking|bag))`,
    '(?:, |\\(| - )(?:(?:all|both) )?(?:free|complimentary)(?=[.!)\\n]|$)',
    `\\b(?:no|zero|(?:without|neither)(?: any| a)?) (?:refunds?${OR})?${FURTHER}(?:charges?|costs?|fees?|difference|penalty|payment|expense)\\b`,
    `\\b(?:nothing|no ${FURTHER}(?:money|amount|balance))${FEW_WORDS} (?:pay|charged|due|owed)\\b`,
    '\\b(?:costs?|pay|paid|owe|charged)(?: you)? nothing\\b',
    `${NOT}(?: be| been)? charged\\b`,
    `${NOT} charge(?:${OR}refund)? (?:anything|(?:you|your card)\\b(?! ?(?:the |US)?[$\\d]))`,
    '\\b(?:even exchange|no money (?:has )?(?:changed hands|moved))\\b',
    '\\b(?:rebooked|moved|changed|corrected) (?:you|it) free(?=[.,;!)\\n]|$)',
    `(?:${NOT}|\\bneither${FEW_WORDS}) (?:costs?|pay|owe|charge)(?: you)? (?:anything|a (?:thing|cent|penny))\\b`,
    `\\bthere (?:is|was|are|were)(?: not|n't) (?:any|a) (?:extra |additional )?(?:charges?|costs?|fees?)\\b`,
    `\\b(?:costs?|charge[ds]?|total|fees?|(?<!refund )due|to pay)(?:${OR}refund(?:s|ed)?)?${NONE}`,
  ],
  refund: [
    ONE_WORD,
    `\\b(?:no|zero|(?:without|neither)(?: any| a)?) (?:${FURTHER}charges?${OR})?(?:cash )?(?:refunds?|money back)\\b(?! fee)`,
    '\\b(?:non[ -]?|not )refundable\\b',
    `\\b(?:nothing|no money|none of)${FEW_WORDS} (?:refund(?:ed|able)?|back|returned)\\b`,
    `${NOT}(?: be)? (?:refunded|(?:get|receive|due|eligible for|entitled to) (?:a refund|any refund|(?:any|your) money back|anything back))\\b`,
    `${NOT} (?:charged?${OR})?refund(?:ed)? (?:you )?anything\\b`,
    `\\brefund(?:s|ed| amount| due)?(?:${OR}charge[ds]?)?${NONE}`,
  ],
};

/** The whole dollars that an amount rounds to, in cents. Fifty cents go either way, and nothing rounds to zero. */
function roundings(cents: number): number[] {
  return [Math.floor(cents / 100) * 100, Math.ceil(cents / 100) * 100].filter(
    (rounded) => rounded > 0 && Math.abs(rounded - cents) <= 50,
  );
}

/** Whether an amount is this one, exactly or rounded. Signs are ignored, since a refund is written with or without one. */
export function isRounding({ cents, whole }: Amount, exact: number): boolean {
  return Math.abs(cents - Math.abs(exact)) <= (whole && cents > 0 ? 50 : 0);
}

/** Whether a text states an amount. `nothing` chooses the words that count as zero. */
export function statesAmount(text: string, cents: number, nothing: keyof typeof NOTHING = 'charge'): boolean {
  if (cents === 0 && new RegExp(NOTHING[nothing].join('|'), 'i').test(plainText(text))) return true;
  return amountsIn(text).some((amount) => isRounding(amount, cents));
}

/**
 * The amounts that give one of the `shown` numbers of cents as dollars. One that is right as it stands is left out:
 * "$500" is no mistake for a tax of 500 cents if a fare of 50000 was shown, or if 50000 is in `alsoRight`.
 */
export function centsAsDollars(
  text: string,
  shown: Iterable<number>,
  alsoRight: Iterable<number> = [],
): Amount[] {
  const seen = new Set(Array.from(shown, Math.abs));
  const right = new Set(
    [...seen, ...Array.from(alsoRight, Math.abs)].flatMap((cents) => [cents, ...roundings(cents)]),
  );
  // Plain digits with no currency may be a quotation of the tool's own result.
  return amountsIn(text).filter(
    ({ cents, currency, written }) =>
      seen.has(cents / 100) && !right.has(cents) && (currency || /\D/.test(written)),
  );
}
