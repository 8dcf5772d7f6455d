const KEY = 'gds-mock-mcp:token';

export function savedToken(): string | undefined {
  return sessionStorage.getItem(KEY) || undefined;
}

/** `fetch` throws on some characters in a header. Without them the token is merely wrong, and is asked for again. */
export function saveToken(token: string): void {
  sessionStorage.setItem(KEY, token.trim().replace(/[^ -~]/gu, '?'));
}

/** Moves a token out of the address, so that it is not copied, bookmarked or shown. Says if there was one. */
export function takeTokenFromAddress(): boolean {
  const { search, hash, pathname } = location;
  // A plus is part of a base64 token here, never a space.
  const given = `${hash.slice(1)}&${search.slice(1)}`.replaceAll('+', '%2B');
  const token = new URLSearchParams(given).get('token');
  if (token === null) return false;
  saveToken(token);
  history.replaceState(null, '', pathname);
  return true;
}
