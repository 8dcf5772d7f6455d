import { existsSync } from 'node:fs';
import { type Config, UsageError } from '../config.ts';
import { GdsError, isReason } from '../errors.ts';
import type { Gds } from '../gds.ts';
import type { Log } from '../log.ts';
import type { StdioOptions } from '../mcp/stdio.ts';
import { newSessionId, type SessionRef } from '../session/identity.ts';
import type { Sessions } from '../session/sessions.ts';
import { whyUnwritable } from '../store/file-errors.ts';
import type { LoadedScenario } from './scenario-commands.ts';
import type { StateFile } from './state-file.ts';

// Which session a process serves on stdio.

export async function ordinarySession(
  gds: Gds,
  config: Config,
  state: StateFile | undefined,
  inspectorUrl: string | undefined,
): Promise<StdioOptions> {
  // An id that nobody else can reach need not be secret, and a fixed one keeps runs identical.
  const isPrivate = config.transport === 'stdio' && !config.valkey && !inspectorUrl;
  const saved = state && (state.sessionId ?? (await state.adopt(newSessionId())));
  const session = { id: saved ?? (isPrivate ? 'stdio' : newSessionId()), ifAbsent: 'start' } as const;
  // Started now, so that the inspector lists it before its first call.
  if (inspectorUrl) gds.sessions.touch(session).catch(gds.explain);
  return { session, inspectorUrl, isTransient: !state };
}

async function startOrResume(sessions: Sessions, scenario: LoadedScenario, state: StateFile | undefined) {
  let id = state?.sessionId;
  if (id === undefined) {
    const { steering } = await scenario.start(sessions);
    id = await state?.adopt(steering.ref.id);
    if (id === undefined || id === steering.ref.id) return steering.ref;
    // Another process started at the same moment, and its session is the one.
    await steering.end();
  }
  const ref = { id, ifAbsent: 'refuse' } as const;
  await sessions.touch(ref).catch((error) => {
    // Starting again unasked would put an empty report in place of the finished run's.
    if (isReason(error, 'SESSION_NOT_FOUND'))
      throw new UsageError('The session of the --state file has expired. To start again, name a new file.');
    throw error instanceof GdsError ? new UsageError(`Cannot go on with --state: ${error.message}`) : error;
  });
  return ref;
}

/** Logs where the agent's answers go, since nothing on stdio can take them. */
async function announceReplies(
  sessions: Sessions,
  ref: SessionRef,
  serverUrl: string,
  log: Log,
): Promise<string> {
  const { STORED_SCENARIO } = await import('../scenario/setup.ts');
  const stored = await sessions.transact(ref, {}, (session) => session.read(STORED_SCENARIO));
  const repliesUrl = new URL(`/sessions/${stored?.id}/replies`, serverUrl).href;
  log.info({ repliesUrl }, `POST each of the agent's answers, as {"text": "..."}, to ${repliesUrl}`);
  return repliesUrl;
}

interface ScenarioOptions {
  state: StateFile | undefined;
  report: string | undefined;
  /** Of this process's port, if it has one. */
  serverUrl: string | undefined;
}

/** Starts the scenario, or goes on with it, and writes its report for the first time. */
export async function scenarioSession(
  gds: Gds,
  log: Log,
  scenario: LoadedScenario,
  { state, report, serverUrl }: ScenarioOptions,
): Promise<StdioOptions> {
  const session = await startOrResume(gds.sessions, scenario, state);
  const repliesUrl = serverUrl && (await announceReplies(gds.sessions, session, serverUrl, log));
  if (report === undefined) return { session, isTransient: !state };
  if (!state && existsSync(report)) {
    log.warn(
      `Overwriting --report ${report} with a new session's. If the client starts a process for each call, add --state <file>`,
    );
  }
  const { reportFile } = await import('./report-file.ts');
  const update = reportFile(gds.sessions, session, report, { isShared: state !== undefined, repliesUrl });
  await update().catch((error) => {
    throw new UsageError(`Cannot write --report ${report}: ${whyUnwritable(report, error)}`);
  });
  // A report that cannot be written is logged. It must not cost the agent its reply.
  return {
    session,
    isTransient: !state,
    afterCall: () => update().catch((error) => void gds.explain(error)),
  };
}
