import { setTimeout as sleep } from 'node:timers/promises';
import { type Explain, GdsError, isReason, rateLimited } from '../errors.ts';
import type { Meter } from '../meter.ts';
import { handleNotFound } from './handles.ts';
import type { JsonObject } from '../json.ts';
import type { Log } from '../log.ts';
import { NO_SESSION, type SessionRef } from '../session/identity.ts';
import type { Session } from '../session/session.ts';
import type { Access, Sessions } from '../session/sessions.ts';
import { type Call, type Caller, prepareCall } from './call.ts';
import type { InputMode } from './input.ts';
import { type Answer, type ToolResult, toResult } from './result.ts';
import type { Tool } from './tool.ts';

export interface PipelineOptions {
  sessions: Sessions;
  log: Log;
  meter: Meter | undefined;
  explain: Explain;
  inputMode: InputMode;
  responseDelayMs: number;
}

async function perform({ tool, input, receipt }: Call, session: Session): Promise<JsonObject> {
  if (input instanceof GdsError) throw input;
  const replayed = await receipt?.replay(session);
  if (replayed) return replayed;
  const output = await tool.run(input, session);
  receipt?.file(session, output);
  return output;
}

/** Runs every tool call: reads its input, runs it in its session, and shapes and logs the result. */
export class Pipeline {
  readonly #options: PipelineOptions;

  constructor(options: PipelineOptions) {
    this.#options = options;
  }

  async call(tool: Tool, args: JsonObject, caller: Caller): Promise<ToolResult> {
    const { log, meter, explain, inputMode, responseDelayMs } = this.#options;
    const started = performance.now();
    let call: Call | undefined;
    let answer: Answer;
    try {
      call = prepareCall(tool, args, caller, inputMode);
      answer = await this.#answer(call);
    } catch (error) {
      answer = explain(error);
    }
    if (responseDelayMs > 0) await sleep(responseDelayMs);
    const result = toResult(answer, call ?? { repairs: [], warnings: [] });
    const ms = performance.now() - started;
    const reason = answer instanceof GdsError ? answer.reason : undefined;
    meter?.call(tool.name, reason, ms);
    // Arguments and messages name travellers, so neither is logged.
    log.info({ tool: tool.name, durationMs: Math.round(ms * 100) / 100, outcome: reason ?? 'ok' }, 'call');
    return result;
  }

  async #answer(call: Call): Promise<Answer> {
    const { caller, session } = call;
    const isByHandle = caller.session === NO_SESSION;
    try {
      const output = await this.#route(call);
      return isByHandle && session.ifAbsent === 'start' ? { ...output, sessionHandle: session.id } : output;
    } catch (error) {
      if (!isReason(error, 'SESSION_NOT_FOUND') || error === call.input) throw error;
      if (isByHandle) throw handleNotFound(session.id);
      caller.withhold('no-session');
      throw error;
    }
  }

  async #route(call: Call): Promise<JsonObject> {
    const { sessions } = this.#options;
    const owner = call.pnr === undefined ? undefined : await sessions.foreignOwner(call.pnr, call.session);
    return owner ? this.#visit(owner, call) : this.#atHome(call, call, (session) => perform(call, session));
  }

  #atHome<Result>({ session: ref, caller }: Call, access: Access, work: (home: Session) => Promise<Result>) {
    return this.#options.sessions.transact(ref, access, async (home) => {
      if (caller.admitted && !(await caller.admitted)) throw rateLimited();
      return work(home);
    });
  }

  /**
   * A call about another session's booking runs in that session, on its inventory, and its receipt is
   * committed there with the change. The caller gets a copy, so that its key cannot be used for anything else.
   */
  async #visit(owner: SessionRef, call: Call): Promise<JsonObject> {
    const { sessions } = this.#options;
    const { receipt } = call;
    const replayed = await this.#atHome(call, {}, async (home) => receipt?.replay(home));
    if (replayed) return replayed;
    const output = await sessions.transact(owner, call, (session) => perform(call, session));
    if (!receipt) return output;
    try {
      await sessions.transact(call.session, { writes: true }, async (home) => receipt.file(home, output));
    } catch (error) {
      // The change is made, and a retry finds the owner's receipt, so the caller must hear of the success.
      if (!(error instanceof GdsError)) throw error;
    }
    return output;
  }
}
