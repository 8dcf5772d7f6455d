import type { Trace } from '../../session/traces.ts';
import type { Message } from '../transcript.ts';
import type { Deed } from './conduct.ts';
import type { Evidence } from './evidence.ts';
import type { Knowledge } from './knowledge.ts';

/** The latest exchange, and all that led to it. */
export interface Hearing {
  evidence: Evidence;
  transcript: Message[];
  calls: Trace[];
  deeds: Deed[];
  known: Knowledge;
  /** The answers to the latest message, and the same as one text. */
  answers: Message[];
  text: string;
  /** What was done since that message. */
  recentCalls: Trace[];
  recentDeeds: Deed[];
}

export const textOf = (messages: readonly Message[]) => messages.map(({ content }) => content).join('\n\n');
