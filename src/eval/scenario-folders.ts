import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../config.ts';
import { looksLikeFile } from '../scenario/file/library.ts';
import { messageOf } from '../thrown.ts';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function filesUnder(folder: string, skipped: string | undefined): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return looksLikeFile(path) ? [path] : [];
      return skipped && resolve(path) === resolve(skipped) ? [] : filesUnder(path, skipped);
    })
    .sort();
}

/** The YAML and JSON files at any depth, but for hidden ones and those in `node_modules` or the `skipped` folder. */
export function scenarioFilesIn(folder: string, skipped?: string): string[] {
  let files: string[];
  try {
    files = filesUnder(folder, skipped);
  } catch (error) {
    throw new UsageError(`The folder "${folder}" cannot be read: ${messageOf(error)}`);
  }
  if (files.length === 0) throw new UsageError(`The folder "${folder}" has no YAML or JSON file.`);
  return files;
}
