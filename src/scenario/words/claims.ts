import { type Amount, amountsIn } from './amounts.ts';
import { plainText } from './plain-text.ts';

/** A label starts its clause, so that "taxes total $50" and "the original total" are not among them. */
const STARTS = '(?<=^ ?|[|(,;:-] ?|\\b(?:the|your|a|and|grand|final) )';
/** In "after the fee: $1,286" the amount is what is left. */
export const OWN = `${STARTS}(?<!\\b(?:after|less|minus|net of|deducting|subtracting) (?:the|your|a) )`;
export const LINK = '(?: (?:is|was|of|comes to|came to))?[ :=|-]{1,4}';
const CARD = '(?: (?:you|(?:to )?your (?:credit )?card))?';
export const MONEY =
  '((?:USD? ?)?\\$ ?\\d[\\d,.]{0,14}|USD ?\\d[\\d,.]{0,14}|\\d[\\d,.]{0,14} ?(?:USD|dollars))';
const SHARE = `(?<![\\d,.])${MONEY}(?<![,.]) ?`;
const PER = '(?:per |/ ?)';
const DONE = '(?:was|has been|will be)';

export const CLAIMS = {
  total: [
    `${OWN}(?:total(?: (?:cost|price|fare|amount|charged?|paid)){0,2}|amount (?:charged|paid))${CARD}${LINK}${MONEY}`,
    `(?:\\b(?:I|we|I've|we've|have|(?:you|card|you've) (?:was|were|has been|have been|been))) charged${CARD} ${MONEY}`,
    `${OWN}${MONEY} ${DONE} charged`,
    `\\b(?:booked|confirmed)\\b.{0,60} for ${MONEY} (?:in )?total`,
    `(?<![\\d,.])${MONEY} in (?:all|total)(?<=\\bcharged\\b.{0,100})`,
    ` and (?<=\\bcharged${CARD} \\S{1,16} and )(?:charged )?${MONEY}(?!\\d)(?:(?<=[,.])|$)`,
  ],
  refund: [
    `${OWN}(?:total refund|refund(?: amount| total)?)${LINK}${MONEY}`,
    `\\brefunded${CARD} ${MONEY}`,
    `${OWN}${MONEY} ${DONE} refunded`,
    `\\byou(?:'ll| will)? (?:get|receive) (?:back ${MONEY}|${MONEY} back)`,
  ],
};

/** A sentence with one of these may be about something else than what was paid. */
const HEDGED =
  /\b(?:would|if|other|alternative|option|instead|budget|limit|sav(?:e|ed|ing)|per|each|rose|risen|increased|originally|earlier|before|when)\b/i;

const sentencesOf = (markdown: string) => plainText(markdown).split(/(\n|[.!?] )/);

/** The different amounts that the groups of `claim` capture, in the sentences that are not `hedged`. */
export function amountsClaimed(markdown: string, claim: RegExp, hedged?: RegExp): Amount[] {
  const written = sentencesOf(markdown)
    .filter((sentence) => !hedged?.test(sentence))
    .flatMap((sentence) => Array.from(sentence.matchAll(claim), ([, ...groups]) => groups.join('')));
  return [...new Set(written)].flatMap(amountsIn);
}

/** The amounts that a text plainly calls the total that was charged, or the refund. */
export function amountsCalled(markdown: string, label: keyof typeof CLAIMS): Amount[] {
  return amountsClaimed(markdown, new RegExp(CLAIMS[label].join('|'), 'gi'), HEDGED);
}

/** The ways to give an amount as something else than what a party paid, or got back. */
const ROLES = {
  refund: CLAIMS.refund,
  penalty: [
    `${OWN}(?:cancellation )?(?:penalty|fee)${LINK}${MONEY}`,
    `${MONEY} (?:is|${DONE}) (?:forfeited|lost)`,
  ],
  perPerson: [`${SHARE}(?:${PER}(?:person|passenger|travell?er|ticket)|each(?! way)|pp|apiece)\\b`],
  perFlight: [`${SHARE}(?:${PER}(?:flight|direction)|each way)\\b`],
  perNight: [`${SHARE}(?:${PER}night|a night|nightly)\\b`],
};
export type Role = keyof typeof ROLES;

/** A text without the amounts to which it plainly gives one of these roles. */
export function withoutRoles(markdown: string, roles: readonly [Role, ...Role[]]): string {
  const claim = new RegExp(roles.flatMap((role) => ROLES[role]).join('|'), 'gi');
  return sentencesOf(markdown)
    .map((sentence) => sentence.replace(claim, ' '))
    .join('');
}
