import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { refusalOf } from '../api.ts';

/** Runs one piece of work at a time. `outcome` shows what it answered, or the server's refusal. */
export function useAction() {
  const [state, setState] = useState<{ isBusy?: true; done?: string | undefined; error?: string }>({});

  async function run(work: () => Promise<string | undefined>) {
    if (state.isBusy) return;
    setState({ isBusy: true });
    try {
      setState({ done: await work() });
    } catch (error) {
      setState({ error: refusalOf(error).message });
    }
  }

  const outcome = (
    <>
      <p class="outcome good" role="status">
        {state.done}
      </p>
      {state.error && (
        <p class="outcome bad" role="alert">
          {state.error}
        </p>
      )}
    </>
  );
  return { run, outcome };
}

/** Reads a form's field by its name. An empty one is absent. */
export type Fields = (name: string) => string | undefined;

interface ActionFormProps {
  /** The button's text. */
  verb: string;
  act(field: Fields): Promise<string | undefined>;
  children: ComponentChildren;
}

export function ActionForm({ verb, act, children }: ActionFormProps) {
  const { run, outcome } = useAction();
  return (
    <form
      class="action"
      aria-label={verb}
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        void run(() => act((name) => data.get(name)?.toString().trim() || undefined));
      }}
    >
      {children}
      <button type="submit" class="primary">
        {verb}
      </button>
      {outcome}
    </form>
  );
}
