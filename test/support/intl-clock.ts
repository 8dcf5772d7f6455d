import { readPackageFile } from '../../src/package.ts';
import { LAST_DAY, parseDay } from '../../src/supply/time.ts';

const sameRelease = readPackageFile('data/zones.tsv').includes(`release ${process.versions.tz} `);

/** When Intl must agree with the zone table. Another release of the rules may differ about the future. */
export const AGREED_DAYS = {
  min: parseDay('2024-01-02'),
  max: sameRelease ? LAST_DAY : parseDay('2024-09-30'),
};

const formats = new Map();

/** What `formatLocal` should give, worked out by Intl alone. */
export function intlLocal(timeZone, instant) {
  if (!formats.has(timeZone)) {
    const fields = { year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit' };
    formats.set(
      timeZone,
      new Intl.DateTimeFormat('en-US', { ...fields, timeZone, hourCycle: 'h23', timeZoneName: 'longOffset' }),
    );
  }
  const parts = formats.get(timeZone).formatToParts(instant);
  const { year, month, day, hour, minute, timeZoneName } = Object.fromEntries(
    parts.map(({ type, value }) => [type, value]),
  );
  return `${year}-${month}-${day}T${hour}:${minute}:00${timeZoneName.slice(3) || '+00:00'}`;
}
