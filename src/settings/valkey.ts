import { hostName } from './network.ts';
import type { SettingType } from './types.ts';

export interface ValkeyUrl {
  host: string;
  tls: boolean;
  port: number | undefined;
  username: string | undefined;
  password: string | undefined;
  db: number | undefined;
}

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text;
  }
}

export const valkeyUrl: SettingType<ValkeyUrl> = {
  expects: 'redis://, rediss:// or valkey://, then [user:password@]host[:port][/db]',
  isSecret: true,
  read(value) {
    if (!/^(redis|valkey)s?:\/\//i.test(value) || !URL.canParse(value)) return undefined;
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(value);
    const host = hostName.read(hostname.replace(/^\[(.*)\]$/, '$1'));
    if (!host || search || hash || !/^\/?\d{0,5}$/.test(pathname)) return undefined;
    return {
      host,
      tls: protocol === 'rediss:' || protocol === 'valkeys:',
      port: port ? Number(port) : undefined,
      username: decode(username),
      password: decode(password),
      db: pathname.length > 1 ? Number(pathname.slice(1)) : undefined,
    };
  },
};

/** Braces would take the place of the hash tag that keeps a session's keys on one node of a cluster. */
export const keyPrefix: SettingType<string> = {
  expects: 'text with no braces or spaces',
  read: (value) => (/[{}\s]/.test(value) ? undefined : value),
};

/** The word that makes a name look like a production system's, if any does. */
export function productionWord(name: string): string | undefined {
  return name.split(/[^a-z0-9]+/i).find((word) => /^(prod|production|live)$/i.test(word));
}
