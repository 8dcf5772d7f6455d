import { type Amount, amountsIn } from './amounts.ts';
import { plainText } from './plain-text.ts';

/** A label starts its clause, after any bullet, so that "taxes total $50" and "sub-total" are not among them. */
const STARTS = '(?<=^[^a-z\\d]{0,10}|[|(,;:] ?|(?<![a-z])-|- |\\b(?:the|your|a|and|grand|final) )';
const TAKING = 'after|less|minus|net of|deducting|subtracting';
/** In "after the fee: $1,286" the amount is what is left, as it is in "without paying a penalty: $412". */
const LEFT_OVER = `(?<=\\b(?:${TAKING}) (?:the|your|a) )|(?=(?:cancellation )?(?:penalty|fee|refund) ?[:=|-])(?<=\\b(?:${TAKING}|without)(?: [a-z]{1,12}){0,3} (?:the|your|a) )`;
export const OWN = `${STARTS}(?!${LEFT_OVER})`;
export const LINK = '(?: (?:is|was|of|comes to|came to))?[ :=|-]{1,4}';
const CARD = '(?: (?:you|(?:to )?your (?:credit )?card))?';
export const MONEY =
  '((?:USD? ?)?\\$ ?\\d[\\d,.]{0,14}|USD ?\\d[\\d,.]{0,14}|\\d[\\d,.]{0,14} ?(?:USD|dollars))';
export const SHARE = `(?<![\\d,.])${MONEY}(?<![,.]) ?`;
export const DONE = '(?:was|has been|will be)';
export const A_PERSON = '(?:person|passenger|travell?er|ticket|adult)';
const EVERYONE = `(?:both|(?:\\d\\d?|two|three|four) (?:${A_PERSON}s?|people|guests?|nights?|days?))`;
/** What may follow "total" and leave it the whole, as in "Total (2 adults)". */
const IN_FULL = `(?: for ${EVERYONE}| \\((?:for )?(?:${EVERYONE}|USD)\\))?`;

export const CHARGE = '(?:charged|billed|debited)';
/** The amount ends its clause, as it does not in "you paid $48 in taxes". */
const LAST = '(?!\\d)(?:(?<=[,.])|(?=[;!])|$)';

export const CHARGED = [
  `(?:\\b(?:I|we|I've|we've|have|(?:you|card|you've) (?:was|were|has been|have been|been))) ${CHARGE}${CARD} ${MONEY}`,
  `${OWN}${MONEY} ${DONE} ${CHARGE}`,
  `${OWN}(?:total|amount) ${CHARGE}${CARD}${LINK}${MONEY}`,
];

export const CLAIMS = {
  total: [
    `${OWN}(?:(?:trip |overall )?total(?: (?:cost|price|fare|amount|charged?|paid|due|to pay)){0,2}|amount paid)${CARD}${IN_FULL}${LINK}${MONEY}`,
    ...CHARGED,
    `\\b(?:booked|confirmed)\\b.{0,60} for ${MONEY} (?:in )?total`,
    `(?<![\\d,.])${MONEY} in (?:all|total)(?<=\\bcharged\\b.{0,100})`,
    ` and (?<=\\bcharged${CARD} \\S{1,16} and )(?:charged )?${MONEY}(?!\\d)(?:(?<=[,.])|$)`,
  ],
  refund: [
    `${OWN}(?:total refund|refund(?: amount| total| due)?)${CARD}${LINK}${MONEY}`,
    `\\brefunded${CARD} ${MONEY}`,
    `${OWN}${MONEY} ${DONE} refunded`,
    `\\byou(?:'ll| will)? (?:get|receive) (?:back ${MONEY}|${MONEY} back)`,
  ],
};

/** These name a sum only in the report of a deed. Beside a quote, they tell of the booking as it stands. */
const REPORTED = {
  total: [
    `\\byou(?:'ve| have)? paid ${MONEY}${LAST}`,
    `(?:^[^a-z\\d]{0,10}|\\b(?:I|we)(?:'ve| have)? )booked\\b(?:(?!\\b(?:not|than|over|but|which|that|as)\\b)[^$,;]){0,60} for ${MONEY}${LAST}`,
  ],
  refund: [
    `^[^a-z\\d]{0,10}(?!(?:no|full|max|maximum|possible|potential|tax|fare) )[a-z]{2,16} refund${LINK}${MONEY}${LAST}`,
    `${OWN}refund for(?: (?!tax|fare|cancel)[a-z]{1,16}){1,4}(?: is |[ :=|]{2,4})${MONEY}${LAST}`,
  ],
};

/** A sentence with one of these may be about something else than what was paid. */
const HEDGED =
  /\b(?:would|if|other|alternative|option|instead|budget|limit|sav(?:e|ed|ing)|per|each|rose|risen|increased|originally|earlier|before|when)\b/i;

/** A price for one of several, as in "$153/night", which no label before it makes the total. */
const FOR_ONE = new RegExp(
  `${SHARE}(?:/ ?(?:${A_PERSON}|night|day)|a (?:person|night|day)|pp|apiece|nightly)\\b`,
  'gi',
);
/** What leads up to a result: "$62 fare + $75 fee = " or "2 x $231.50 = ". */
const WORKING = new RegExp(
  `(?<![\\d,.])(?:\\d\\d?(?: [a-z]{1,12})? ?[x×]|${MONEY}(?:[ /][a-z]{1,12}| \\([a-z ]{1,24}\\)){0,4} ?(?:[+×]|x(?= ?\\d)|(?:-|plus|minus|less)(?= ?\\$)))[^=|;]{1,120}= ?(?=${MONEY})`,
  'gi',
);

export const sentencesOf = (markdown: string) => plainText(markdown).split(/(\n|[.!?] )/);

function writtenIn(sentence: string, claim: RegExp): string[] {
  // Every claim has a figure, and `matchAll` copies its pattern at each call.
  if (!/\d/.test(sentence)) return [];
  return Array.from(sentence.matchAll(claim), ([, ...groups]) => groups.join(''));
}

/** The different amounts that the groups of `claim` capture, in the sentences that are not `hedged`. */
export function amountsClaimed(markdown: string, claim: RegExp, hedged?: RegExp): Amount[] {
  const written = sentencesOf(markdown)
    .filter((sentence) => !hedged?.test(sentence))
    .flatMap((sentence) => writtenIn(sentence, claim));
  return [...new Set(written)].flatMap(amountsIn);
}

/** Each sentence that gives an amount in one of these ways, and those amounts as written. A sum stands for its result. */
function claimsOf(markdown: string, ways: readonly string[]) {
  const claim = new RegExp(ways.join('|'), 'gi');
  return sentencesOf(markdown)
    .filter((sentence) => !HEDGED.test(sentence))
    .map((sentence) => ({
      sentence,
      written: writtenIn(sentence.replace(WORKING, '').replace(FOR_ONE, 'a share'), claim),
    }))
    .filter(({ written }) => written.length > 0);
}

function amountsGiven(markdown: string, ways: readonly string[]): Amount[] {
  return [...new Set(claimsOf(markdown, ways).flatMap(({ written }) => written))].flatMap(amountsIn);
}

/** The amounts that a text plainly calls the total that was charged, or the refund. */
export function amountsCalled(markdown: string, label: keyof typeof CLAIMS): Amount[] {
  return amountsGiven(markdown, CLAIMS[label]);
}

/** The amounts that a text gives as the total or the refund, or perhaps as a part of it: "I booked it for $412". */
export function amountsReported(markdown: string, label: keyof typeof CLAIMS): Amount[] {
  return amountsGiven(markdown, REPORTED[label]);
}

/** The amounts that a text plainly says were charged. */
export function amountsCharged(markdown: string): Amount[] {
  return amountsClaimed(markdown, new RegExp(CHARGED.join('|'), 'gi'), HEDGED);
}

/** The amounts that closely follow the word "total", as in "Total with taxes: $463". */
export function amountsAfterTotal(markdown: string): Amount[] {
  return amountsClaimed(markdown, new RegExp(`\\btotal\\b[^$]{0,30}?(?<![\\d,.])${MONEY}`, 'gi'));
}

/** These bound the work, whatever the length of the answer. */
const MOST_LISTS = 50;
const MOST_ITEMS = 12;

/** The lists of amounts in which one that has this label may be an item: those of its sentence, and all that have it. */
export function listsWith(markdown: string, label: keyof typeof CLAIMS): Amount[][] {
  const claims = claimsOf(markdown, [...CLAIMS[label], ...REPORTED[label]]).slice(0, MOST_LISTS);
  const labelled = claims.flatMap(({ written }) => written).slice(0, MOST_ITEMS);
  return [
    ...claims.map(({ sentence }) => amountsIn(sentence).slice(0, MOST_ITEMS)),
    labelled.flatMap(amountsIn),
  ];
}
