import type { Exchange, Reply } from './exchange.ts';

export interface RouteContext {
  /** What the pattern's group matched, or nothing. */
  id: string;
  /** Asks the rate limiter, once however often it is called. The app answers a refusal itself. */
  admit(): Promise<boolean>;
}

export type Handler = (exchange: Exchange, context: RouteContext) => Reply | Promise<Reply>;

export interface Route {
  path: RegExp;
  /** By method. */
  methods: Record<string, Handler>;
  /** The rate budget that it draws on. Watching a test has its own, so that it never starves the agent. */
  budget: 'agent' | 'watcher' | 'none';
  /** Pages of other origins may call it, as far as the CORS settings allow. */
  crossOrigin?: boolean;
  /** It needs no `AUTH_TOKEN`. */
  open?: boolean;
  /** It also answers to the loopback names, so that a container can probe itself. */
  probe?: boolean;
  /** The handler calls `admit` before it changes anything, and so chooses what to overlap with that. */
  admitsItself?: boolean;
}
