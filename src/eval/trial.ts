import { LIMITS } from '../limits.ts';
import type { Next } from '../scenario/conversation.ts';
import type { Report } from '../scenario/steering.ts';
import { AgentFailure, type AgentRequest, type AgentSource, type TrialAgent } from './agents/agent.ts';
import type { Trial, TrialError } from './results.ts';
import type { Selected } from './selection.ts';

/** What a trial needs of the fixture's session. */
export interface TrialSession {
  readonly mcpUrl: string;
  readonly task: string;
  readonly now: string;
  reply(text: string): Promise<Next>;
  report(): Promise<Report>;
  close(): Promise<void>;
}

/** A server, the run's own or another. */
export interface Server {
  token: string | undefined;
  warnings: string[];
  createSession(order: unknown): Promise<TrialSession>;
  /** Ends any request that is waiting. */
  close(): Promise<void>;
}

export interface TrialContext {
  server: Server;
  agents: AgentSource;
  /** Seconds for one answer. */
  timeout: number;
  /** Stops the run. */
  signal: AbortSignal;
}

async function answerInTime(
  agent: TrialAgent,
  request: Omit<AgentRequest, 'signal'>,
  { timeout, signal }: TrialContext,
): Promise<string> {
  signal.throwIfAborted();
  const ending = new AbortController();
  const stop = () => ending.abort(signal.reason);
  const expire = () => ending.abort(new AgentFailure('timeout', `No answer came within ${timeout} s.`));
  const timer = setTimeout(expire, timeout * 1000);
  signal.addEventListener('abort', stop);
  try {
    return await agent.answer({ ...request, signal: ending.signal });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  }
}

/** The server would refuse it, and that refusal must not be taken for the server's failure. */
function assertFits(answer: string, transcript: AgentRequest['transcript']): void {
  const said = transcript.reduce((characters, { content }) => characters + content.length, answer.length);
  const tooLong = (what: string, most: number) =>
    new AgentFailure('too_long', `The ${what} has more than ${most} characters.`);
  if (answer.length > LIMITS.answerCharacters) throw tooLong('answer', LIMITS.answerCharacters);
  if (said > LIMITS.transcriptCharacters) throw tooLong('conversation', LIMITS.transcriptCharacters);
}

/** Plays the traveller's script to its end, or to the agent's failure, which it gives. */
async function converse(session: TrialSession, context: TrialContext): Promise<TrialError | undefined> {
  const agent = context.agents.forTrial();
  const transcript: AgentRequest['transcript'] = [];
  try {
    for (let message: string | undefined = session.task; message !== undefined; ) {
      transcript.push({ role: 'user', content: message });
      const { mcpUrl, now } = session;
      const request = { message, transcript: structuredClone(transcript), mcpUrl, now };
      const answer = await answerInTime(agent, { ...request, token: context.server.token }, context);
      assertFits(answer, transcript);
      transcript.push({ role: 'assistant', content: answer });
      const next = await session.reply(answer);
      message = next.done ? undefined : next.message;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof AgentFailure)) throw error;
    return { kind: error.kind, message: error.message, stderr: error.stderr };
  } finally {
    agent.close();
  }
}

/** One trial, in a session of its own. It rejects if the run is stopped or the server fails: neither is a verdict. */
export async function runTrial(scenario: Selected, number: number, context: TrialContext): Promise<Trial> {
  const session = await context.server.createSession(scenario.order);
  try {
    const startedAt = performance.now();
    const error = await converse(session, context);
    const durationMs = Math.round(performance.now() - startedAt);
    const { verdict, transcript, calls, dropped, bookings, now } = await session.report();
    const passed = verdict.passed && !error;
    const { name, family } = scenario;
    const seen = { checks: verdict.checks, transcript, calls, dropped, bookings, now };
    return { scenario: name, family, trial: number, passed, error, ...seen, durationMs };
  } finally {
    // One that cannot be ended will expire.
    await session.close().catch(() => {});
  }
}
