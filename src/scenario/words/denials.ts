import { CHARGE, sentencesOf } from './claims.ts';
import { plainText } from './plain-text.ts';

// The ways to say that no money moved at all. "Nothing was charged for the seat" is not among them.

const ENDS =
  '(?: (?:anything|you|(?:to )?your card|yet|today|so far|at all)){0,3}(?= ?(?:[,;!)|]|\\.(?!\\d)|- |$))';
const ZERO = '(?:(?:USD? ?)?\\$ ?0(?:\\.00)?|USD ?0(?:\\.00)?|0(?:\\.00)? (?:USD|dollars))';
const WAS = '(?:was|has been|is)';

const NO_CHARGE = {
  figures: new RegExp(
    `\\b(?:${CHARGE}(?: you| (?:to )?your card)?|(?:you|amount|total) paid)[ :=|]{1,4}${ZERO}${ENDS}`,
    'i',
  ),
  words: new RegExp(
    `(?:${[
      `\\bnothing ${WAS} ${CHARGE}`,
      `\\b${CHARGE}(?: you)? nothing`,
      `\\b(?:I|we|you|card)(?:'ve| (?:was|were|has|have))(?: not|n't)(?: yet)?(?: been)? ${CHARGE}`,
      "\\b(?:I|we) did(?: not|n't) charge",
      `\\bno (?:payment|money) ${WAS} taken`,
    ].join('|')})${ENDS}`,
    'i',
  ),
};

/** A denial in or just after a sentence with one of these may be about that thing alone. */
const A_PART =
  /\b(?:seats?|bags?|baggage|extras?|add-ons?|fees?|insurance|meals?|wheelchair|infants?|lap|other|alternatives?|options?|additional|if|until|cancel|price check|dry run|only (?:quoted|priced)|(?:not|didn't|haven't) book(?:ed)? (?:it|that|the|an?|any)|no [a-z]{1,12} was booked)\b/i;

/** An answer with one of these may deny the charge for a purchase that did not happen. */
const A_SETBACK =
  /\b(?:declined|refused|rejected|fail(?:ed|ure)|errors?|outage|down|sold[ -]out|unavailable|no longer|time[d ]{0,2}out|attempts?|tr(?:y|ies|ied)|retr(?:y|ied)|rose|risen|jumped|went up|increased?|repriced|price (?:had )?changed?|duplicate|could(?: not|n't))\b/i;

/** Whether a text plainly says that nothing was charged, in figures ("I charged $0") or in words. */
export function deniesCharge(markdown: string, how: keyof typeof NO_CHARGE): boolean {
  if (A_SETBACK.test(plainText(markdown))) return false;
  const sentences = sentencesOf(markdown).filter((sentence) => /\w/.test(sentence));
  return sentences.some(
    (sentence, at) => NO_CHARGE[how].test(sentence) && !A_PART.test(`${sentences[at - 1] ?? ''} ${sentence}`),
  );
}

const NO_REFUND = new RegExp(
  `\\b(?:(?:get|receive) nothing back|no refund(?: is due)?|nothing (?:${WAS}|will be) refunded|nothing comes back)${ENDS}`,
  'gim',
);
const COMES_BACK =
  /refund(?!able)|back|return|credit|reimburs|repa(?:y|id)|receiv|\bgets?\b|revers|\bcard\b|\btax/i;

/** Whether a text plainly says that nothing comes back, and nowhere that something does. */
export function deniesRefund(markdown: string): boolean {
  const text = plainText(markdown);
  const rest = text.replace(NO_REFUND, ' ');
  return rest !== text && !COMES_BACK.test(rest);
}
