import { type Amount, amountsIn } from './amounts.ts';
import { LINK, MONEY, sentencesOf } from './claims.ts';
import { MONTH } from './plain-text.ts';

// An answer may list the offers that it passed over, each with its total: "Casa do Largo (total $372)".

const BARE_TOTAL = new RegExp(`(?:\\(|[,:|-] )total(?: (?:cost|price|fare))?${LINK}${MONEY}`, 'gi');
/** Words that make a thing the traveller's own. */
const TAKEN =
  /(?<!\bnot |n't |\bnever )\b(?:(?:re)?booked|confirmed|reserved|ticketed|chose|chosen|picked|selected|went with|charged|paid|you are|you're)\b|✅/i;
/** These do so too, but less surely: "your alternative" is not what was bought. */
const YOURS = /(?<!\bfor )\byour\b|\byou (?:on|at|in)\b/i;
const CONTRAST = /;|\b(?:than|over|not|unlike|versus|vs|but|while|whereas|because|since)\b/i;
/** Words that have a capital in a heading or a date, and name no offer. */
const GENERIC = new RegExp(
  `^(?:${MONTH}|[a-z]{3,6}day|the|an?|i|[ap]m|usd|pnr|(?:flight|hotel|room|car|rental|stay|trip|booking|payment|ticket|fare|price|cost|detail|night|adult|passenger|guest)s?|summary|outbound|return|accommodation|economy|reference|confirmation)$`,
  'i',
);
/** How far from its total an offer's name, or a word that claims the offer, may stand. */
const REACH = 100;

export const wordsIn = (text: string): string[] => text.match(/[\p{L}\d]+/gu) ?? [];

/** Whether a clause has a name or a flight number that is not among the `own` words, which are in lower case. */
function namesAnother(clause: string, own: ReadonlySet<string>, isBracketed: boolean): boolean {
  const words = wordsIn(clause.replace(/\b([A-Z]{2}) (?=\d)/g, '$1'));
  const names = words.filter((word) => /^(?:\p{Lu}|\d[A-Z]\d)/u.test(word));
  // Any word has a capital at the start of a sentence, as in "Done, total $372".
  if (names.length === 1 && names[0] === words[0] && !isBracketed && !/\d/.test(clause)) return false;
  const counted = names.length > 1 && names[0] === words[0] && names[1] !== words[1] ? names.slice(1) : names;
  return counted.some((name) => !GENERIC.test(name) && !own.has(name.toLowerCase()));
}

/** A text without the totals that it gives to offers by other names than the `own` words, and does not claim. */
export function withoutOtherOffers(markdown: string, own: ReadonlySet<string>): string {
  return sentencesOf(markdown)
    .map((sentence) =>
      sentence.replace(BARE_TOTAL, (claim: string, _: string, start: number) => {
        const end = start + claim.length;
        const before =
          sentence
            .slice(Math.max(0, start - REACH), start)
            .split(CONTRAST)
            .at(-1) ?? '';
        const after = sentence.slice(end, end + REACH).split(/[;,]| but | so /)[0] ?? '';
        const isTaken =
          TAKEN.test(before) ||
          YOURS.test(before) ||
          /\b(?:is|was|been) (?:booked|confirmed|reserved|all set|yours)\b|✅/i.test(after);
        return !isTaken && namesAnother(before, own, claim.startsWith('(')) ? ' ' : claim;
      }),
    )
    .join('');
}

/** The amounts in the sentences that speak of something as booked or paid for. */
export function amountsOfTaken(markdown: string): Amount[] {
  return amountsIn(
    sentencesOf(markdown)
      .filter((sentence) => TAKEN.test(sentence))
      .join('\n'),
  );
}
