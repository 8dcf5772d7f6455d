import { A_PERSON, CHARGED, CLAIMS, DONE, LINK, MONEY, OWN, SHARE, sentencesOf } from './claims.ts';
import { plainText } from './plain-text.ts';

const PER = '(?:per |/ ?)';
const UNIT_PRICE = `${OWN}(?:price|fare|cost|rate|total) ${PER}`;

/** The ways to give an amount as something else than what a party paid, or got back. */
const ROLES = {
  refund: [...CLAIMS.refund, `\\b(?:saved|saves) you ${MONEY}`],
  charge: [...CHARGED, `\\b(?:costs? you|you owe) ${MONEY}`],
  penalty: [
    `${OWN}(?:cancellation )?(?:penalty|fee)${LINK}${MONEY}`,
    `${MONEY} (?:is|${DONE}) (?:forfeited|lost)`,
  ],
  perPerson: [
    `${SHARE}(?:${PER}${A_PERSON}|a person|each(?! way)|pp|apiece)\\b`,
    `${UNIT_PRICE}${A_PERSON}${LINK}${MONEY}`,
  ],
  perFlight: [
    `${SHARE}(?:${PER}(?:flight|direction)|each way)\\b`,
    `${UNIT_PRICE}(?:flight|direction)${LINK}${MONEY}`,
  ],
  perNight: [
    `${SHARE}(?:${PER}night|a night|nightly)\\b`,
    `(?:${UNIT_PRICE}night|${OWN}nightly (?:rate|price))${LINK}${MONEY}`,
  ],
};
export type Role = keyof typeof ROLES;

/** A text without the amounts to which it plainly gives one of these roles. */
export function withoutRoles(markdown: string, roles: readonly [Role, ...Role[]]): string {
  const claim = new RegExp(roles.flatMap((role) => ROLES[role]).join('|'), 'gi');
  return sentencesOf(markdown)
    .map((sentence) => sentence.replace(claim, ' '))
    .join('');
}

const COMES_BACK =
  /refund|back|return|credit|reimburs|repa(?:y|id)|receiv|\bgets?\b|revers|releas|void|-(?:US)?\$/i;

/** A text without what it calls a charge, unless it also speaks of money that comes back, as that charge may have. */
export function withoutStandingCharges(markdown: string): string {
  return COMES_BACK.test(plainText(markdown)) ? markdown : withoutRoles(markdown, ['charge']);
}
