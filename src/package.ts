import { readFileSync } from 'node:fs';

// This module sits one folder below the package root both as source (src/) and bundled (dist/).
const ROOT = new URL('../', import.meta.url);

export const NAME = 'gds-mock-mcp';

/** Locates a file that ships with the package, whatever the working directory. */
export function packageUrl(path: string): URL {
  return new URL(path, ROOT);
}

export function readPackageFile(path: string): string {
  return readFileSync(packageUrl(path), 'utf8');
}

export const VERSION: string = JSON.parse(readPackageFile('package.json')).version;
