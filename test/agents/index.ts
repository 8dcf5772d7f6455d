import { FAULTS } from './faults.ts';
import { SERVICING } from './servicing.ts';
import { SHOPPING } from './shopping.ts';

/**
 * By built-in scenario: `careful` agents, one for each sensible path; a `careless` one that falls into the
 * trap; and the check that it `fails`, with what that check then says.
 */
export const AGENTS = { ...SHOPPING, ...FAULTS, ...SERVICING };
