/** Runs `work` with a stand-in for a test's context, and stops all that it started, however it ends. */
export async function inScope(work) {
  const stops = [];
  const stopAll = async () => {
    while (stops.length > 0) await stops.pop()();
  };
  const interrupt = () => stopAll().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work({ after: (stop) => stops.push(stop) });
  } finally {
    await stopAll();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** Far longer than any call takes, even on a busy machine with its store down. */
export const PATIENCE_MS = 30_000;

export class Hang extends Error {}

export function inTime(work, ms = PATIENCE_MS) {
  let timer: NodeJS.Timeout;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Hang(`No answer came in ${ms / 1000} s`)), ms);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
