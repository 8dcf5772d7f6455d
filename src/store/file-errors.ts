import { dirname, resolve } from 'node:path';
import { hasCode, messageOf } from '../thrown.ts';

/** Why a file cannot be written, as a sentence. Node's own message names a system call, and often a draft or a lock. */
export function whyUnwritable(path: string, error: unknown): string {
  const folder = dirname(resolve(path));
  if (hasCode(error, 'ENOENT')) return `Its folder, ${folder}, does not exist. Make it first.`;
  if (hasCode(error, 'ENOTDIR')) return `${folder} is not a folder.`;
  if (hasCode(error, 'EISDIR')) return 'It is a folder. Name a file in it.';
  if (hasCode(error, 'EACCES', 'EPERM', 'EROFS'))
    return `This user may not write it, or may not write in ${folder}.`;
  return messageOf(error);
}
