import type { SessionListBody } from '../../http/session-routes.ts';
import { ask } from '../api.ts';
import { ConnectionBadge, TokenForm, TroubleBanner } from '../parts/connection.tsx';
import { savedToken } from '../token.ts';
import { usePoll } from '../use-poll.ts';
import { SessionList } from './session-list.tsx';
import { type BuiltIn, Starter } from './starter.tsx';

const POLL_MS = 1500;

type Overview = SessionListBody & { scenarios: BuiltIn[] };

async function readOverview(last: Overview | undefined): Promise<Overview | undefined> {
  if (!savedToken()) return undefined;
  const list = await ask<SessionListBody>('sessions');
  const { scenarios } = last ?? (await ask<{ scenarios: BuiltIn[] }>('scenarios'));
  return { ...list, scenarios };
}

export function Home() {
  const { data, trouble, refresh } = usePoll<Overview | undefined>(readOverview, POLL_MS);
  if (!savedToken() || trouble?.status === 401) {
    return (
      <TokenForm title="See every session" label="Admin token" trouble={trouble} onSaved={refresh}>
        The list needs the server's <code>ADMIN_TOKEN</code>, or the token in the URL that <code>--ui</code>{' '}
        logs.
      </TokenForm>
    );
  }
  if (!data) return <TroubleBanner trouble={trouble} />;
  return (
    <>
      <div class="headline overview">
        <h1>Sessions</h1>
        <ConnectionBadge trouble={trouble} />
      </div>
      <TroubleBanner trouble={trouble} />
      <div class="columns">
        <SessionList sessions={data.sessions} total={data.total} />
        <Starter scenarios={data.scenarios} onStarted={refresh} />
      </div>
    </>
  );
}
