import { readFileSync } from 'node:fs';
import * as z from 'zod';

/** A real result of ours, which the other servers return without doing any work. */
export const RESULT = JSON.parse(readFileSync(process.env.CANNED, 'utf8'));

export const ARGUMENTS = { origin: z.string(), destination: z.string(), departureDate: z.string() };
