/** Feeds the built server seeded, damaged input. Exits with 1 on a crash, a hang or an internal error. */
import { parseArgs } from 'node:util';
import { createDice } from './dice.ts';
import { fuzzArguments } from './fuzz/arguments.ts';
import { fuzzHttp } from './fuzz/http.ts';
import { fuzzOfferIds } from './fuzz/offer-ids.ts';
import { fuzzReplies } from './fuzz/replies.ts';
import { fuzzScenarios } from './fuzz/scenarios.ts';
import { fuzzServicing } from './fuzz/servicing.ts';
import { fuzzStateFile } from './fuzz/state-file.ts';
import { fuzzStdio } from './fuzz/stdio.ts';
import { Hang, inScope, inTime } from './scope.ts';
import { figure, Tally } from './tally.ts';

/**
 * A target starts a server, and has `make` for an input, `send` to name its outcome or throw, and `refresh` to
 * take fresh valid inputs. One whose every input is many calls gets only a `share` of `--inputs`.
 */
const TARGETS = {
  'offer-ids': { start: fuzzOfferIds, share: 1 },
  arguments: { start: fuzzArguments, share: 1 },
  stdio: { start: fuzzStdio, share: 1 },
  http: { start: fuzzHttp, share: 1 },
  servicing: { start: fuzzServicing, share: 0.5 },
  replies: { start: fuzzReplies, share: 0.2 },
  scenarios: { start: fuzzScenarios, share: 0.2 },
  'state-file': { start: fuzzStateFile, share: 0.2 },
};

/** Each round has a new server and dice of its own, so it can be run again alone. */
const LONGEST_ROUND = 10_000;
const INPUTS_A_TRIP = 100;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    inputs: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '1' },
    round: { type: 'string' },
  },
});
const inputs = Number(options.inputs);
const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (!(inputs >= 2) || names.some((name) => !Object.hasOwn(TARGETS, name))) {
  throw new Error(`Usage: fuzz.ts [${Object.keys(TARGETS).join('|')}] [--inputs N] [--seed S] [--round N]`);
}
const inputsOf = (name) => Math.ceil(inputs * TARGETS[name].share);
const roundsOf = (name) => Math.max(2, Math.ceil(inputsOf(name) / LONGEST_ROUND));
const findings = new Tally();

/** Prints the first finding of each kind, with what the server logged of it. */
function report(name, round, input, error, stderr) {
  const logged =
    stderr.split('\n').findLast((line) => line !== '' && !/"level":(30|"info")/.test(line)) ?? '';
  const kind = `${name}: ${error.message.slice(0, 90).replace(/\s+/g, ' ')}`;
  findings.add(kind);
  if (findings.get(kind) > 1) return;
  const again = `npx tsx soak/fuzz.ts ${name} --inputs ${inputs} --seed ${options.seed} --round ${round}`;
  // With no input the fault may be the fuzzer's own, and only the stack says where.
  const what = input === undefined ? [error.stack] : [error.message, JSON.stringify(input)];
  const lines = [...what, logged, again].map((line) => line.slice(0, 1500));
  console.error(`FAILED ${name}: ${lines.join('\n  ')}`);
}

async function runRound(t, name, round, { outcomes, reached }) {
  const { server, make, send, refresh } = await TARGETS[name].start(
    t,
    createDice(options.seed, name, round),
    round,
    reached,
  );
  const { child, output } = server;
  for (let index = 0; index < inputsOf(name) / roundsOf(name); index++) {
    let input: unknown;
    try {
      if (index % INPUTS_A_TRIP === 0) await inTime(refresh(index / INPUTS_A_TRIP));
      input = make();
      outcomes.add(await inTime(send(input)));
    } catch (error) {
      // A crash's last words may still be in the pipe.
      await inTime(server.exited, 50).catch(() => {});
      report(name, round, input, error, output.stderr);
      if (error instanceof Hang || input === undefined || (child.exitCode ?? child.signalCode) !== null)
        return;
    }
  }
  // A bug that is met after the client has hung up shows only in the log.
  const bug = /.*"internal error".*/.exec(output.stderr);
  if (bug) report(name, round, undefined, new Error('The server logged an internal error'), bug[0]);
}

for (const name of names) {
  const started = performance.now();
  const outcomes = new Tally();
  /** What a target got done behind validation, so that one which is only ever refused shows. */
  const reached = new Tally();
  for (const round of options.round ? [Number(options.round)] : Array(roundsOf(name)).keys()) {
    await inScope((t) => runRound(t, name, round, { outcomes, reached }));
  }
  const passed = [...outcomes.values()].reduce((sum, count) => sum + count, 0);
  console.log(
    `${name}: ${figure(passed)} inputs passed in ${figure((performance.now() - started) / 1000)} s`,
  );
  console.log(`  outcomes: ${outcomes}`);
  if (reached.size > 0) console.log(`  reached: ${reached}`);
}
console.log(`Findings: ${findings}`);
if (findings.size > 0) process.exitCode = 1;
