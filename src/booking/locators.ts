import { createHash } from 'node:crypto';
import type { Instant } from '../supply/time.ts';

/** Base 32 without 0, O, 1 and I, which are misread over the phone. */
const ALPHABET = '23456789ABCDEFGHJKLMNPQRSTUVWXYZ';

function digest(...parts: (string | number)[]): Buffer {
  return createHash('sha256').update(JSON.stringify(parts)).digest();
}

/** A record locator. `salt` tells it from others of the same sequence number and moment. */
export function makePnr(seed: string, sequence: number, now: Instant, salt: string): string {
  const bytes = digest(seed, sequence, now, salt).subarray(0, 6);
  return `TEST-${Array.from(bytes, (byte) => ALPHABET[byte % ALPHABET.length]).join('')}`;
}

/** The carrier's three-digit prefix and a ten-digit serial. One issue's tickets run in sequence. */
export function makeTicketNumber(prefix: string, pnr: string, issue: number, passenger: number): string {
  const serial = 2e9 + (digest(pnr).readUInt32BE() % 700_000) * 10_000 + issue * 20 + passenger;
  return `${prefix}${serial}`;
}
