import { isIP } from 'node:net';
import type { SettingType } from './types.ts';

export const hostName: SettingType<string> = {
  expects: 'a host name or an IP address, with no port',
  read: (value) => (isIP(value) || /^[\w.-]+$/.test(value) ? value.toLowerCase() : undefined),
};

export const hostHeader: SettingType<string> = {
  expects: '*, or hosts such as gds.example.com or [::1]:3000',
  read: (value) => (/^(\*|([\w.-]+|\[[\da-f:.]+\])(:\d+)?)$/i.test(value) ? value.toLowerCase() : undefined),
};

export const origin: SettingType<string> = {
  expects: '*, or origins such as https://app.example.com',
  read(value) {
    if (value === '*') return value;
    if (!/^[a-z][\w+.-]*:\/\/[^/*\s?#]+\/?$/i.test(value) || !URL.canParse(value)) return undefined;
    const { protocol, host } = new URL(value);
    return `${protocol}//${host}`;
  },
};

/** Without a closing slash. */
export const baseUrl: SettingType<string> = {
  expects: 'an http or https URL, such as https://gds.example.com',
  read: (value) =>
    /^https?:\/\/[^?#@\s]+$/i.test(value) && URL.canParse(value)
      ? new URL(value).href.replace(/\/+$/, '')
      : undefined,
};

export const proxyRange: SettingType<string> = {
  expects: 'addresses, CIDR ranges, loopback, linklocal or uniquelocal',
  read(value) {
    if (/^(loopback|linklocal|uniquelocal)$/.test(value)) return value;
    const [, address = '', bits = '1'] = /^([\da-f.:]+)(?:\/(\d+))?$/i.exec(value) ?? [];
    const family = isIP(address);
    return family && +bits >= 1 && +bits <= (family === 4 ? 32 : 128) ? value : undefined;
  },
};

export const token: SettingType<string> = {
  expects: 'printable ASCII with no spaces',
  isSecret: true,
  read: (value) => (/^[!-~]+$/.test(value) ? value : undefined),
};
