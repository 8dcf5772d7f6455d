import type * as z from 'zod';
import type { Booking } from '../booking/booking.ts';
import type { JsonObject } from '../json.ts';
import type { ToolResult } from '../pipeline/result.ts';
import type { NamedBooking, Verdict } from '../scenario/checks/verdict.ts';
import type { Next } from '../scenario/conversation.ts';
import type { supplierEvent } from '../scenario/faults/events.ts';
import type { faultRule } from '../scenario/faults/rule.ts';
import type { Report, SessionView } from '../scenario/steering.ts';
import type { Message } from '../scenario/transcript.ts';
import type { JournalEntry } from '../session/journal.ts';
import type { OutputOf } from '../tools/catalog.ts';
import { MockGdsError, type Remote } from './remote.ts';

export type EventInput = z.input<typeof supplierEvent>;
export type FaultInput = z.input<typeof faultRule>;

/** What an MCP client gets: `structuredContent`, or `isError` and the failure as JSON in the text. */
export type CallResult<Name extends string = string> = Omit<ToolResult, 'structuredContent'> & {
  structuredContent?: OutputOf<Name>;
};

export type Opened = SessionView & { id: string; mcpUrl: string; inspectorUrl: string };

/** One test's world. Give the agent `mcpUrl` and `task`, and keep the rest from it. */
export class TestSession implements AsyncDisposable {
  readonly id: string;
  readonly mcpUrl: string;
  readonly inspectorUrl: string;
  /** The traveller's request, or empty if the scenario has none. */
  task: string;
  /** The session's clock, as of its start or of the last reset, clock move or turn. Tell the agent. */
  now: string;
  readonly #remote: Remote;
  readonly #onClose: () => void;
  #closed: Promise<void> | undefined;

  constructor(remote: Remote, { id, mcpUrl, inspectorUrl, task = '', now }: Opened, onClose: () => void) {
    this.id = id;
    this.mcpUrl = mcpUrl;
    this.inspectorUrl = inspectorUrl;
    this.task = task;
    this.now = now;
    this.#remote = remote;
    this.#onClose = onClose;
  }

  /** Calls a tool as the agent would: it meets the faults and goes in the journal. A `disconnect` rejects. */
  async callTool<Name extends string>(name: Name, args: JsonObject = {}): Promise<CallResult<Name>> {
    const request = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: args } };
    const path = this.mcpUrl.slice(this.mcpUrl.lastIndexOf('/mcp/'));
    const reply = await this.#remote.ask<{ result?: CallResult<Name> }>('POST', path, request);
    if (!reply.result) throw new MockGdsError(200, JSON.stringify(reply));
    return reply.result;
  }

  /** Records the agent's answer. Gives the traveller's next `message`, or `done` if there is none. */
  async reply(text: string): Promise<Next> {
    const next = await this.#ask<Next>('POST', '/replies', { text });
    // A turn may have moved the clock.
    if (!next.done) this.now = (await this.#ask<SessionView>('GET', '')).now;
    return next;
  }

  /** All that the traveller and the agent have said, starting with the task. */
  async transcript(): Promise<Message[]> {
    return (await this.#ask<{ transcript: Message[] }>('GET', '/transcript')).transcript;
  }

  /** Every booking, oldest first. Those that the scenario gave have their `ref`. */
  async bookings(): Promise<NamedBooking[]> {
    return (await this.#ask<SessionView>('GET', '')).bookings;
  }

  /** The last 1,000 calls, or those past a `seq`. */
  async calls(after = 0): Promise<JournalEntry[]> {
    return (await this.#ask<{ calls: JournalEntry[] }>('GET', `/calls?after=${after}`)).calls;
  }

  async addFault(rule: FaultInput): Promise<void> {
    await this.#ask('POST', '/faults', rule);
  }

  /** By an ISO 8601 duration, such as `PT26H`. */
  advanceClock(duration: string): Promise<{ now: string }> {
    return this.#moveClock({ advance: duration });
  }

  /** Freezes the clock at an instant. */
  setClock(now: string | Date): Promise<{ now: string }> {
    return this.#moveClock({ now });
  }

  /** The airline retimes or cancels a booked flight. Returns the booking. */
  triggerEvent(event: EventInput): Promise<Booking> {
    return this.#ask('POST', '/events', event);
  }

  /** Back to the scenario's start. */
  async reset(): Promise<void> {
    const { task = '', now } = await this.#ask<SessionView>('POST', '/reset');
    this.task = task;
    this.now = now;
  }

  verdict(): Promise<Verdict> {
    return this.#ask('GET', '/verdict');
  }

  /** The bookings, the calls, the transcript and the verdict, as of one moment. */
  report(): Promise<Report> {
    return this.#ask('GET', '/report');
  }

  close(): Promise<void> {
    this.#onClose();
    this.#closed ??= this.#ask<void>('DELETE', '').catch((error) => {
      if (!(error instanceof MockGdsError && error.status === 404)) throw error;
    });
    return this.#closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #moveClock(order: object): Promise<{ now: string }> {
    const moved = await this.#ask<{ now: string }>('POST', '/clock', order);
    this.now = moved.now;
    return moved;
  }

  #ask<Answer>(method: string, suffix: string, body?: unknown): Promise<Answer> {
    return this.#remote.ask(method, `/sessions/${this.id}${suffix}`, body);
  }
}
