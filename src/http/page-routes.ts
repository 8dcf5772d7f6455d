import { lazy } from '../cache.ts';
import { readPackageFile } from '../package.ts';
import type { Exchange, Reply } from './exchange.ts';
import type { Peers } from './peers.ts';
import type { Route } from './route.ts';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const HEADERS = {
  'Content-Security-Policy': POLICY,
  'X-Content-Type-Options': 'nosniff',
  // A page's address is the key to its session.
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
};

const ASSET_TYPES = { 'main.js': 'text/javascript', 'main.css': 'text/css', 'icon.svg': 'image/svg+xml' };

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The way up from the page to `/`. It is relative, since a proxy may serve everything under a prefix. */
function rootFrom({ request }: Exchange): string {
  const [path = ''] = (request.url ?? '/').split('?', 1);
  return '../'.repeat(path.split('/').length - 2);
}

function fileRoute(
  path: RegExp,
  name: string,
  type: string,
  fill = (text: string, _: Exchange) => text,
): Route {
  const read = lazy(() => readPackageFile(`dist/inspector/${name}`));
  const headers = { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` };
  const GET = (exchange: Exchange): Reply => ({ status: 200, headers, body: fill(read(), exchange) });
  return { path, methods: { GET }, budget: 'none', open: true };
}

/** The inspector's files. They hold nothing of any session, so they need no token. */
export function pageRoutes(peers: Peers): Route[] {
  const fill = (html: string, exchange: Exchange) =>
    html
      .replaceAll('{{root}}', rootFrom(exchange))
      .replaceAll('{{base}}', () => escapeHtml(peers.baseUrl(exchange)));
  return [
    fileRoute(/^\/$/, 'home.html', 'text/html', fill),
    fileRoute(/^\/inspector\/[^/]+$/, 'session.html', 'text/html', fill),
    ...Object.entries(ASSET_TYPES).map(([name, type]) =>
      fileRoute(new RegExp(`^/inspector/assets/${name.replace('.', '\\.')}$`), name, type),
    ),
  ];
}
