/** Books through nginx while replicas and the store fail. Exits with 1 unless the ledger is clean. */
import { parseArgs } from 'node:util';
import { CLIENTS, runChaos } from './chaos/run.ts';
import { figure } from './tally.ts';

/** An audit that cannot fail proves nothing. Without one safeguard, both audits must find the damage. */
const CONTROLS = [
  {
    name: 'no idempotency keys',
    keys: false,
    faults: ['both replicas killed after a commit'],
    finds: 'doubled',
  },
  { name: 'no persistence', aof: false, faults: ['store killed'], finds: 'lost' },
];

const BOOKINGS_A_LAP = 2500;

const { values: options } = parseArgs({
  options: { bookings: { type: 'string', default: '10000' }, seed: { type: 'string', default: '1' } },
});
const { seed } = options;
const bookings = Number(options.bookings);
if (!(bookings >= 100)) throw new Error('Usage: chaos.ts [--bookings N, from 100] [--seed S]');

/** Prints how many of each problem there are, with a few of them, and fails the run if there is any. */
function expectNone(heading, problems) {
  const counts = Object.entries(problems).map(([kind, cases]) => {
    if (cases.length === 0) return `${kind} 0`;
    process.exitCode = 1;
    return `${kind} ${figure(cases.length)} (${cases.slice(0, 3).join('; ')})`;
  });
  console.log(`  ${heading}: ${counts.join(', ')}`);
}

const started = performance.now();
const { ledger, struck, audits } = await runChaos({
  seed,
  bookings,
  laps: Math.ceil(bookings / BOOKINGS_A_LAP),
});
const seconds = figure((performance.now() - started) / 1000);
console.log(
  `chaos: ${figure(ledger.orders.size)} orders on ${figure(ledger.pnrs.size)} PNRs, from ${CLIENTS} clients in ${seconds} s`,
);
console.log(`  faults: ${struck}`);
console.log(`  retries: ${ledger.retries}`);
expectNone(
  `${figure(ledger.attempts)} requests, the slowest ${figure(ledger.slowestMs)} ms`,
  ledger.problems,
);
for (const [source, { bookings: count, ...problems }] of Object.entries(audits)) {
  expectNone(`${figure(count)} bookings in the ${source}`, problems);
}

for (const { name, finds, ...control } of CONTROLS) {
  const { listings, store } = (await runChaos({ seed, bookings: 200, ...control })).audits;
  const counts = [listings[finds].length, store[finds].length];
  console.log(`control, ${name}: ${finds} ${counts[0]} in the listings, ${counts[1]} in the store`);
  if (counts.includes(0)) process.exitCode = 1;
}
console.log(process.exitCode ? 'FAILED' : 'The ledger is clean, and the controls show that it can fail.');
