import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { UsageError } from '../config.ts';
import type { Log } from '../log.ts';
import { FileStore } from '../store/file.ts';
import { whyUnwritable } from '../store/file-errors.ts';
import { noRecords, type SavedSession, type State, StateOnDisk, UnusableFile } from '../store/file-format.ts';

type ScenarioId = SavedSession['scenario'];

function nameOf(scenario: ScenarioId): string {
  return scenario ? `the scenario ${scenario.name}` : 'no scenario';
}

/** The file of `--state`: which session the processes that share it serve, and without Valkey the store too. */
export class StateFile {
  readonly #given: string;
  readonly #path: string;
  readonly #scenario: ScenarioId;
  readonly #hasValkey: boolean;
  /** The session's id, if it had one when it was opened. */
  readonly sessionId: string | undefined;

  /** Refuses a file that this process may not go on with, before anything is written to it. */
  constructor(given: string, scenario: ScenarioId, hasValkey: boolean) {
    if (given === '') throw new UsageError('--state needs the path of a file.');
    this.#given = given;
    this.#scenario = scenario;
    this.#hasValkey = hasValkey;
    try {
      // Processes that reach the file by different links must meet at one lock.
      this.#path = existsSync(given) ? realpathSync(given) : resolve(given);
      if (statSync(this.#path, { throwIfNoEntry: false })?.isFile() === false)
        throw new UnusableFile('is not a file');
      accessSync(dirname(this.#path), constants.W_OK);
      this.sessionId = this.#sessionOf(new StateOnDisk(this.#path).read());
    } catch (error) {
      throw this.#refusal(error);
    }
  }

  /** Nothing, where Valkey has the records. */
  openStore(log: Log): FileStore | undefined {
    return this.#hasValkey ? undefined : new FileStore({ path: this.#path, log });
  }

  /** Makes `id` the file's session, unless another process was first. Answers the id that holds. */
  adopt(id: string): Promise<string> {
    return new StateOnDisk(this.#path)
      .change((state) => {
        const holder = this.#sessionOf(state) ?? id;
        state.session ??= { id, scenario: this.#scenario };
        if (!this.#hasValkey) state.records ??= noRecords();
        return holder;
      })
      .catch((error) => {
        throw this.#refusal(error);
      });
  }

  #refusal(error: unknown): UsageError {
    if (!(error instanceof UnusableFile))
      return new UsageError(`Cannot use --state ${this.#given}: ${whyUnwritable(this.#given, error)}`);
    return new UsageError(
      `--state ${this.#given} ${error.message}. It was left as it is. To start again, name a new file.`,
    );
  }

  #sessionOf({ session, records }: State): string | undefined {
    if (records && this.#hasValkey) throw new UnusableFile('was made without Valkey, which is set now');
    if (!session) return undefined;
    if (!records && !this.#hasValkey) throw new UnusableFile('was made with Valkey, which is not set now');
    if (session.scenario?.sha256 === this.#scenario?.sha256) return session.id;
    const [theirs, ours] = [nameOf(session.scenario), nameOf(this.#scenario)];
    throw new UnusableFile(
      theirs === ours
        ? `was made before ${ours} was changed`
        : `was made with ${theirs}, and this run has ${ours}`,
    );
  }
}
