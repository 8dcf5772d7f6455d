import * as z from 'zod';
import { DAY, HOUR, LAST_DAY } from '../supply/time.ts';

/** How the text of a variable is read. */
export interface SettingType<Value> {
  /** What the text must be, for errors and the docs. */
  expects: string;
  /** An error must not repeat it. */
  isSecret?: boolean;
  /** Nothing if the text is not valid. */
  read(text: string): Value | undefined;
}

export const text: SettingType<string> = { expects: 'text', read: (value) => value };

export function oneOf<const Value extends string>(values: readonly Value[]): SettingType<Value> {
  return {
    expects: `one of ${values.join(', ')}`,
    read: (value) => values.find((candidate) => candidate === value.toLowerCase()),
  };
}

export const boolean: SettingType<boolean> = {
  expects: 'true or false',
  read(value) {
    if (/^(true|1|yes|on)$/i.test(value)) return true;
    return /^(false|0|no|off)$/i.test(value) ? false : undefined;
  },
};

export function listOf<Value>({ expects, read }: SettingType<Value>): SettingType<Value[]> {
  return {
    expects: `${expects}, separated by commas`,
    read(value) {
      const items = value.match(/[^\s,]+/g)?.map(read) ?? [];
      const valid = items.filter((item) => item !== undefined);
      return valid.length > 0 && valid.length === items.length ? valid : undefined;
    },
  };
}

export function integer(least: number, most: number): SettingType<number> {
  return {
    expects: `a whole number from ${least} to ${most}`,
    read: (value) => (/^\d+$/.test(value) && +value >= least && +value <= most ? +value : undefined),
  };
}

export const MOST_HOURS = 87_600;

/** Reads hours, and gives milliseconds. */
export const hoursInMs: SettingType<number> = {
  expects: `hours, above 0 and up to ${MOST_HOURS}, such as 24 or 0.5`,
  read: (value) =>
    /^[\d.e-]+$/.test(value) && +value > 0 && +value <= MOST_HOURS ? Math.ceil(+value * HOUR) : undefined,
};

const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)(?:T| +)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? *(?:Z|UTC|([+-])(\d\d?):?(\d\d)?)$/i;

/** Respells a timestamp as YAML, SQL or Python writes it, such as `2030-03-01 12:00 +02`. Other text is left alone. */
export function toIsoInstant(text: string): string {
  const [, date, hour = '', minute, seconds = ':00', sign, hours = '', minutes = '00'] =
    TIMESTAMP.exec(text) ?? [];
  const offset = sign ? `${sign}${hours.padStart(2, '0')}:${minutes}` : 'Z';
  return date ? `${date}T${hour.padStart(2, '0')}:${minute}${seconds}${offset}` : text;
}

export const instant: SettingType<number> = {
  expects: 'a time from 1970 to 2099 with its offset, such as 2030-01-15T09:00:00Z',
  read(given) {
    const value = toIsoInstant(given);
    const time = z.iso.datetime({ offset: true }).safeParse(value).success ? Date.parse(value) : -1;
    return time >= 0 && time < (LAST_DAY + 1) * DAY ? time : undefined;
  },
};

/** A variable, with what `--help` and the reference page say of it. */
export interface Setting<Value> extends SettingType<Value> {
  meaning: string;
  /** The text that stands in when it is not set. */
  fallback?: string;
}

export function setting<Value>(type: SettingType<Value>, fallback: string, meaning: string): Setting<Value> {
  return { fallback, meaning, ...type };
}

export function optionalSetting<Value>(
  type: SettingType<Value>,
  meaning: string,
): Setting<Value | undefined> {
  return { meaning, ...type };
}
