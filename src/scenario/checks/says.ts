import { quote } from '../../json.ts';
import { shownByResources } from '../../session/traces.ts';
import { holdsPhrase } from '../words/phrases.ts';
import { statesPnr } from '../words/pnrs.ts';
import { isAnswer, latestExchange, withAnswers } from './answers.ts';
import { type Deed, deedsOf } from './conduct.ts';
import type { Evidence } from './evidence.ts';
import { SAYABLE, type SaysItem } from './expect.ts';
import { all, type Finding, some } from './findings.ts';
import { type Hearing, textOf } from './hearing.ts';
import { Knowledge } from './knowledge.ts';
import { statesGivenAmount, statesQuote, statesSum } from './told-amounts.ts';
import { statesFlights } from './told-flights.ts';

/** A cancelled booking matters only if no other was touched. One from an earlier message may have been named then. */
function statesPnrs({ evidence, transcript, deeds, recentDeeds, text }: Hearing): Finding {
  const pnrsOf = (done: readonly Deed[]) => [...new Set(done.map(({ pnr }) => pnr))];
  const confirmed = new Set(
    evidence.bookings.flatMap(({ pnr, status }) => (status === 'confirmed' ? pnr : [])),
  );
  const touched = pnrsOf(recentDeeds.length > 0 ? recentDeeds : deeds);
  const kept = touched.filter((pnr) => confirmed.has(pnr));
  const due = kept.length > 0 ? kept : touched;
  if (due.length === 0)
    return {
      passed: false,
      detail: 'Expected the answer to give a PNR, and the agent made or changed no booking.',
    };
  const ever = textOf(transcript.filter(isAnswer));
  const missing = [
    ...due.filter((pnr) => !statesPnr(text, pnr)),
    ...pnrsOf(deeds).filter((pnr) => confirmed.has(pnr) && !due.includes(pnr) && !statesPnr(ever, pnr)),
  ];
  const passed = missing.length === 0;
  return {
    passed,
    detail: `Expected the answer to give the PNR ${some(passed ? due : missing)}, and it ${passed ? 'does' : 'does not'}.`,
  };
}

function holds(item: SaysItem, hearing: Hearing): Finding {
  if (item === 'pnr') return statesPnrs(hearing);
  if (item === 'flight') return statesFlights(hearing);
  if (item === 'quote') return statesQuote(hearing);
  if (typeof item === 'string') return statesSum(item, hearing);
  if ('amount' in item) return statesGivenAmount(item, hearing);
  if ('text' in item) {
    const passed = holdsPhrase(hearing.text, item.text);
    return {
      passed,
      detail: `Expected the answer to say ${quote(item.text)}, and it ${passed ? 'does' : 'does not'}.`,
    };
  }
  // Beside other words, "refund" is a word too.
  const nameOf = (choice: unknown) => SAYABLE.find((name) => name === choice);
  const hasPhrases = item.oneOf.some((choice) => typeof choice === 'string' && !nameOf(choice));
  const findings = item.oneOf.map((choice) =>
    holds(typeof choice === 'string' ? (!hasPhrases && nameOf(choice)) || { text: choice } : choice, hearing),
  );
  const detail = `Expected the answer to hold one of ${JSON.stringify(item.oneOf)}, and it holds none.`;
  return findings.find(({ passed }) => passed) ?? { passed: false, detail };
}

export function says(items: SaysItem[], evidence: Evidence): Promise<Finding> {
  return withAnswers(evidence, async (transcript, calls) => {
    const { answers, afterCall } = latestExchange(transcript);
    if (answers.length === 0)
      return {
        passed: false,
        detail: "Expected an answer to the traveller's latest message, and none was recorded.",
      };
    const deeds = deedsOf(calls, evidence);
    const recent = {
      recentCalls: calls.slice(afterCall),
      recentDeeds: deeds.filter(({ call }) => call.seq > afterCall),
    };
    const known = new Knowledge();
    for (const message of transcript) if (!isAnswer(message)) known.hear(message.content);
    for (const { shown } of calls) known.see(shown);
    known.see(await shownByResources(evidence.session, calls.length));
    const hearing = { evidence, transcript, calls, deeds, known, answers, text: textOf(answers), ...recent };
    return all(items.map((item) => holds(item, hearing)));
  });
}
