import * as z from 'zod';
import { LOG_LEVELS } from './log.ts';
import {
  boolean,
  hoursInMs,
  instant,
  integer,
  MOST_HOURS,
  oneOf,
  optionalSetting,
  setting,
  text,
} from './setting-types.ts';
import { INPUT_MODES } from './tools/input.ts';

/** Every environment variable. `--help` and docs/settings.md are written from this table. */
export const SETTINGS = z.object({
  MOCK_NOW: optionalSetting(instant, 'Freezes the clock at this instant'),
  MOCK_DATA_SEED: setting(
    text,
    'fixed',
    'Decides prices and availability; `random` draws a seed and logs it',
  ),
  MOCK_RESPONSE_DELAY: setting(integer(0, 600_000), '0', 'Milliseconds added to every tool call'),
  INPUT_MODE: setting(
    oneOf(INPUT_MODES),
    'lenient',
    '`lenient` mends arguments that have one meaning; `strict` refuses them',
  ),

  PNR_TTL_HOURS: setting(hoursInMs, '1', 'How long a booking lives after its last change'),
  PNR_SCOPE: setting(
    oneOf(['global', 'session']),
    'global',
    'Who may use a PNR: any session that knows it, or only its own',
  ),
  SESSION_TTL_HOURS: setting(hoursInMs, '24', 'How long an idle session lives'),
  MCP_SESSION_TIMEOUT: optionalSetting(
    integer(1, MOST_HOURS * 3600),
    'The same in seconds, if `SESSION_TTL_HOURS` is not set',
  ),
  MAX_SESSIONS: setting(integer(1, 100_000_000), '100000', 'The most sessions that may be live at once'),

  LOG_LEVEL: setting(oneOf(LOG_LEVELS), 'info', 'What is logged, always to stderr'),
  LOG_PRETTY: setting(boolean, 'false', 'Logs lines for people instead of JSON'),
});
