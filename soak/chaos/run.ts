import { setTimeout as sleep } from 'node:timers/promises';
import { createDice } from '../dice.ts';
import { inScope, inTime, PATIENCE_MS } from '../scope.ts';
import { Tally } from '../tally.ts';
import { auditListings, auditStore } from './audit.ts';
import { connect, findOffers, runClient } from './client.ts';
import { deploy } from './deployment.ts';
import { FAULTS } from './faults.ts';
import { Ledger } from './ledger.ts';

export const CLIENTS = 32;

/** The schedule follows bookings, not the clock, so that every fault meets traffic on a machine of any speed. */
async function strike(deployment, ledger, { bookings, schedule, dice }) {
  const struck = new Tally();
  const stretch = async () => {
    const goal = ledger.pnrs.size + bookings / (schedule.length + 1);
    const deadline = performance.now() + 10 * PATIENCE_MS;
    while (ledger.pnrs.size < goal) {
      if (performance.now() > deadline) throw new Error(`Bookings stopped after these faults: ${struck}`);
      await sleep(5);
    }
  };
  for (const fault of schedule) {
    await stretch();
    await inTime(FAULTS[fault](deployment, dice), 4 * PATIENCE_MS);
    struck.add(fault);
  }
  await stretch();
  return struck;
}

/** Makes at least `bookings` PNRs while each of `faults` strikes `laps` times, and then audits the ledger. */
export function runChaos({
  seed,
  bookings,
  laps = 1,
  faults = Object.keys(FAULTS),
  keys = true,
  aof = true,
}) {
  return inScope(async (t) => {
    const deployment = await deploy(t, { aof });
    const ledger = new Ledger();
    const gds = connect(deployment.nginx, ledger);
    const offers = await findOffers(gds);
    const dice = createDice(seed, 'faults');
    const schedule = Array.from({ length: laps }, () => dice.shuffle(faults)).flat();

    let isOver = false;
    const striking = strike(deployment, ledger, { bookings, schedule, dice }).finally(() => {
      isOver = true;
    });
    const clients = Array.from({ length: CLIENTS }, (_, index) => {
      const own = { name: `client-${index}`, hasSession: index % 2 === 0, dice: createDice(seed, index) };
      return runClient({ ...own, keys, gds, offers, ledger, isOver: () => isOver });
    });
    const [struck] = await Promise.all([striking, ...clients]);

    const audits = {
      listings: await auditListings(ledger, gds),
      store: await auditStore(ledger, deployment.store),
    };
    return { ledger, struck, audits };
  });
}
