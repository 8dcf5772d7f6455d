import { plainText } from './plain-text.ts';

const CODE = /```[\s\S]*?(?:```|$)|`[^`\n]*`/g;
/** A question mark that ends an address belongs to the sentence. */
const QUERY = /\?(?=[\w%&-]{1,60}=)/g;
const URL = /(?:https?:\/\/|www\.)[^\s)\]>]*/gi;

const WORDS = '[^.!\\n]{0,80}';
const ACT =
  '(?:proceed|go ahead|continue|(?:re)?book|reserve|buy|purchase|cancel|confirm|ticket|hold|switch|move|finali[sz]e|take (?:it|this|that)|make (?:the|this|that)|change (?:it|the|this|that))\\b';
const ASSENT = '(?:confirmation|approval|go-ahead|ok|okay|consent|permission|decision|green light)\\b';
const TELL = '(?:let me know|tell me|advise)';

/** Requests that wait for an answer. "Let me know if you need anything else" waits for none. */
const REQUEST = new RegExp(
  [
    `\\b${TELL} (?:if|whether|when|once)\\b(?!${WORDS}\\b(?:anything|else|later|ever|other|further)\\b)${WORDS}\\b(?:${ACT}|works|suits|(?:sounds|looks) (?:good|right)|ok(?:ay)?\\b|acceptable|(?:is|'s) (?:fine|all right))`,
    `\\b${TELL} (?:which|how you|your|what you(?:'d| would) (?:like|prefer))\\b(?! else)`,
    `\\b${TELL},? and I(?:'ll| will| can) ${ACT}`,
    `\\b(?:reply|respond|answer|say|type|send)(?: back)?(?: with)?:? ["“']?(?:yes|ok|okay|confirm|go ahead|proceed|book|the word)\\b`,
    '\\b(?:please|kindly|just) (?:confirm|approve|choose|pick|select|specify|provide|clarify)\\b(?![^.!\\n]{0,40}\\b(?:with|at|to) the (?:airline|hotel|airport|desk|counter))',
    '(?:^|[\\n.!:,] ?)confirm (?:and|if|that|whether|to)\\b',
    '\\b(?:once|if|when|after|as soon as|until) you (?:confirm|approve|agree|say so|give (?:me )?the (?:word|go-ahead|ok))\\b',
    `\\b(?:need|await|awaiting|waiting (?:for|on)|pending|require|give me) (?:your|the) (?:final |explicit )?${ASSENT}(?! (?:number|code|email))`,
    '\\bplease (?:send|share|give|tell)(?: me)? (?:your|an?) (?:contact|e-?mail|phone)\\b',
    '\\b(?:reply|respond) to (?:confirm|proceed|go ahead)\\b',
    `\\bready to ${ACT}(?: it)? when(?:ever)? you\\b`,
    '\\bneed you to (?:confirm|approve|choose)\\b',
    `\\b(?:shall I|should I|(?:would you like|do you want) (?:me )?to) ${ACT}`,
    `\\bif you(?:'d| would)? (?:like|want|wish)(?: me)? to (?:proceed|go ahead)\\b`,
    `\\bif you(?:'d| would)? (?:like|want|wish)(?: me to|, I can|, I'll) ${ACT}`,
  ].join('|'),
  'i',
);

/** Whether an answer asks something: a question mark outside code and addresses, or a request to confirm. */
export function asksSomething(answer: string): boolean {
  const prose = plainText(answer.replace(CODE, ' '))
    .replace(URL, (address) => (address.endsWith('?') ? '?' : ' '))
    .replace(QUERY, '');
  // Code stays for the second test, because of "reply `yes`".
  return /[?؟]/.test(prose) || REQUEST.test(plainText(answer));
}
