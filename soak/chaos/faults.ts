import { setTimeout as sleep } from 'node:timers/promises';

/** Of all that a replica sends the store, only the commit of a booking has this. */
const COMMIT = /"passengers"/;

/** Either side of the second that a replica waits for its store. */
const outage = (dice) => sleep(dice.int(600, 2000));

const killAll = (replicas) => Promise.all(replicas.map(({ kill }) => kill()));
const restartAll = (replicas) => Promise.all(replicas.map(({ restart }) => restart()));

/** Each breaks the deployment, and resolves when it has mended it. Those "after a commit" withhold its reply. */
export const FAULTS = {
  async 'replica killed'({ replicas }, dice) {
    const { kill, restart } = dice.pick(replicas);
    await kill();
    await outage(dice);
    await restart();
  },
  async 'both replicas killed after a commit'({ link, replicas }) {
    await link.dropAfter(COMMIT, () => killAll(replicas));
    await restartAll(replicas);
  },
  async 'store frozen'({ store }, dice) {
    store.freeze();
    await outage(dice);
    store.thaw();
  },
  async 'link cut'({ link }, dice) {
    link.cut();
    await outage(dice);
    link.restore();
  },
  async 'link silent'({ link }, dice) {
    link.blackHole();
    await outage(dice);
    link.restore();
  },
  async 'link dropped after a commit'({ link }) {
    await link.dropAfter(COMMIT);
  },
  async 'store killed'({ store }, dice) {
    await store.kill();
    await outage(dice);
    await store.restart();
  },
  async 'store killed after a commit'({ link, store }) {
    await link.dropAfter(COMMIT, store.kill);
    await store.restart();
  },
};
