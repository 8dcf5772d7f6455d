import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { GdsError } from '../errors.ts';
import type { JsonObject } from '../json.ts';
import type { Log } from '../log.ts';
import type { SessionRef } from '../session/identity.ts';
import type { Session } from '../session/session.ts';
import type { Sessions } from '../session/sessions.ts';
import { type Call, type Caller, prepareCall } from './call.ts';
import type { InputMode } from './input.ts';
import { type Answer, type ToolResult, toResult } from './result.ts';
import type { Tool } from './tool.ts';

export interface PipelineOptions {
  sessions: Sessions;
  log: Log;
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
    const { log, inputMode, responseDelayMs } = this.#options;
    const started = performance.now();
    let call: Call | undefined;
    let answer: Answer;
    try {
      call = prepareCall(tool, args, caller, inputMode);
      answer = await this.#route(call);
    } catch (error) {
      answer = this.explain(error);
    }
    if (responseDelayMs > 0) await sleep(responseDelayMs);
    const result = toResult(answer, call ?? { repairs: [], warnings: [] });
    // Arguments and messages name travellers, so neither is logged.
    const outcome = answer instanceof GdsError ? answer.reason : 'ok';
    log.info(
      { tool: tool.name, durationMs: Math.round((performance.now() - started) * 100) / 100, outcome },
      'call',
    );
    return result;
  }

  /** Tells an expected failure from a bug, which is logged and gives the client an id and no internals. */
  explain(error: unknown): GdsError {
    if (error instanceof GdsError) return error;
    const errorId = randomUUID();
    this.#options.log.error({ errorId, err: error }, 'internal error');
    return new GdsError('INTERNAL_ERROR', `The server met an internal error. Its log has it as ${errorId}.`, {
      errorId,
    });
  }

  async #route(call: Call): Promise<Answer> {
    const { sessions } = this.#options;
    const owner = call.pnr === undefined ? undefined : await sessions.foreignOwner(call.pnr, call.session);
    return owner
      ? this.#visit(owner, call)
      : sessions.transact(call.session, call, (session) => perform(call, session));
  }

  /**
   * A call about another session's booking runs in that session, on its inventory, and its receipt is
   * committed there with the change. The caller gets a copy, so that its key cannot be used for anything else.
   */
  async #visit(owner: SessionRef, call: Call): Promise<Answer> {
    const { sessions } = this.#options;
    const { receipt } = call;
    const replayed = await sessions.transact(call.session, {}, async (home) => receipt?.replay(home));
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
