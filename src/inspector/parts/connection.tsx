import type { ComponentChildren } from 'preact';
import type { Refusal } from '../api.ts';
import { saveToken } from '../token.ts';
import { ActionForm } from './action.tsx';
import { Badge, Panel, type Tone } from './panel.tsx';

interface State {
  label: string;
  tone: Tone;
  explain(trouble: Refusal): string;
}

const DISCONNECTED: State = {
  label: 'Disconnected',
  tone: 'bad',
  explain: ({ message }) => `${message} This page keeps trying, and will catch up by itself.`,
};

const STATES: Record<number, State> = {
  404: {
    label: 'Ended',
    tone: 'plain',
    explain: () => 'This session was deleted or has expired. What follows is the last that was seen of it.',
  },
  429: {
    label: 'Paused',
    tone: 'warn',
    explain: ({ retryAfterMs }) => `The server's rate limit asks for a wait of ${retryAfterMs / 1000} s.`,
  },
};

export function ConnectionBadge({ trouble }: { trouble: Refusal | undefined }) {
  const { label, tone } = trouble
    ? (STATES[trouble.status] ?? DISCONNECTED)
    : ({ label: 'Live', tone: 'good' } as const);
  return (
    <Badge tone={tone}>
      <span class="dot" />
      {label}
    </Badge>
  );
}

export function TroubleBanner({ trouble }: { trouble: Refusal | undefined }) {
  if (!trouble) return null;
  const { label, tone, explain } = STATES[trouble.status] ?? DISCONNECTED;
  return (
    <p class={`banner ${tone}`} role="alert">
      <strong>{label}.</strong> {explain(trouble)}
    </p>
  );
}

interface TokenFormProps {
  title: string;
  label: string;
  trouble: Refusal | undefined;
  onSaved(): void;
  /** Which token is wanted. */
  children: ComponentChildren;
}

export function TokenForm({ title, label, trouble, onSaved, children }: TokenFormProps) {
  return (
    <Panel title={title}>
      <div class="body stack">
        <p class="muted">{children}</p>
        <ActionForm
          verb="Open"
          act={async (field) => {
            saveToken(field('token') ?? '');
            onSaved();
            return undefined;
          }}
        >
          <label>
            {label}
            <input name="token" type="password" autocomplete="off" required />
          </label>
        </ActionForm>
        {trouble?.hadToken && (
          <p class="outcome bad" role="alert">
            The server did not accept that token.
          </p>
        )}
      </div>
    </Panel>
  );
}
