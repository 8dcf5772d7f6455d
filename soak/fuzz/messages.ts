import { LIMITS } from '../../src/limits.ts';
import { inEnvelope, MESSAGES } from './corpus.ts';
import { mutate, mutateBytes, toJson } from './mutate.ts';

/** A valid message, and the bytes of a damaged copy of it: alone or in a batch, of this era or the other. */
export function damagedMessage(dice, modern) {
  const some = () => (modern === dice.chance(0.9) ? inEnvelope : (message) => message)(dice.pick(MESSAGES));
  const message = some();
  if (dice.chance(0.001)) {
    return { message, bytes: Buffer.from(toJson(message).padEnd(LIMITS.messageBytes + dice.int(-1, 1))) };
  }
  const batch = () => Array.from({ length: dice.pick([0, 1, 2, 3, 3, 101]) }, (_, id) => ({ ...some(), id }));
  const damaged = dice.pick([
    ...Array(4).fill(() => toJson({ ...message, params: mutate(dice, message.params) })),
    ...Array(2).fill(() => toJson(mutate(dice, message))),
    ...Array(2).fill(() => mutateBytes(dice, toJson(message))),
    () => toJson(mutate(dice, batch())),
    () => toJson(message),
  ])();
  return { message, bytes: Buffer.from(damaged) };
}
