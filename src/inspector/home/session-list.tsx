import type { SessionListBody } from '../../http/session-routes.ts';
import { ROOT, sessionPageUrl } from '../api.ts';
import { count, duration, facts, titleOf } from '../format.ts';
import { Icon } from '../parts/icon.tsx';
import { Empty, Panel } from '../parts/panel.tsx';

function ago(iso: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(iso)) / 60_000);
  return minutes < 1 ? 'just now' : `${duration(minutes)} ago`;
}

export function SessionList({ sessions, total }: SessionListBody) {
  const note =
    total > sessions.length ? `${sessions.length} of ${count(total, 'session')}` : count(total, 'session');
  return (
    <Panel title="Recently active" note={note}>
      {sessions.length === 0 ? (
        <Empty title="No sessions yet">
          Start a scenario, or connect an agent to <code>{ROOT.href}mcp</code>.
        </Empty>
      ) : (
        <ul class="sessions">
          {sessions.map((session) => (
            <li key={session.id}>
              <a href={sessionPageUrl(session.id)}>
                <span>
                  <strong>{titleOf(session)}</strong> <code class="muted">{session.id.slice(0, 8)}</code>
                  <small>
                    {facts(
                      count(session.bookingCount, 'booking'),
                      session.callCount > 0 && count(session.callCount, 'call'),
                    )}
                  </small>
                </span>
                <span class="muted">{ago(session.activeAt)}</span>
                <Icon name="chevron" />
              </a>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
