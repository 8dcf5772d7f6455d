import pretty from 'pino-pretty';

/** Turns a line of the log into one for people. It is loaded only for `LOG_PRETTY`. */
export const prettify = pretty.prettyFactory({ singleLine: true });
