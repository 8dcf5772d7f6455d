import { readdirSync } from 'node:fs';
import { Cache, lazy } from '../../cache.ts';
import { isObject, type JsonObject, quote } from '../../json.ts';
import { packageUrl, readPackageFile } from '../../package.ts';
import { DAY, type Instant } from '../../supply/time.ts';
import { familyIn, familyNames, generatedScenario } from '../families/index.ts';
import { withCounterTimes } from './counter-times.ts';
import { assertShallow, Problems, understand } from './problems.ts';
import { type Scenario, scenario } from './schema.ts';
import { fixScenarioDates } from './today.ts';
import { type Located, readDocument } from './yaml.ts';

export const builtInNames = lazy(() =>
  readdirSync(packageUrl('data/scenarios'))
    .flatMap((file) => /^(.+)\.yaml$/.exec(file)?.[1] ?? [])
    .sort(),
);

const documents = new Cache<string, JsonObject>(256);
/** By name and day, since one may count its dates from the server's today. */
const builtIns = new Cache<string, Scenario>(256);

/** Whether a name is a built-in scenario's, or is meant for a generated one. */
export function isBuiltIn(name: string): boolean {
  return builtInNames().includes(name) || familyIn(name) !== undefined;
}

/** The end of a message about a name that is neither. */
export function listOfNames(): string {
  return `${builtInNames().join(', ')}. A generated one is <family>/<seed>, and the families are: ${familyNames().join(', ')}`;
}

function generatedData(name: string): JsonObject {
  const data = generatedScenario(name);
  if (isObject(data)) return data;
  const message = `${quote(name)} has no seed. A seed is a whole number of up to nine digits with no leading zero, as in ${familyIn(name)?.name}/7.`;
  throw new Problems([{ path: ['scenario'], message }]);
}

export function builtInDocument(name: string): Located {
  if (familyIn(name)) return { data: generatedData(name), warnings: [], locate: (problem) => problem };
  return readDocument(readPackageFile(`data/scenarios/${name}.yaml`));
}

export function looksLikeFile(name: string): boolean {
  return /\.(ya?ml|json)$/i.test(name);
}

/** A built-in scenario as it is written. */
function builtInData(name: unknown): JsonObject {
  if (typeof name === 'string' && familyIn(name)) return generatedData(name);
  if (typeof name === 'string' && builtInNames().includes(name)) {
    return documents.remember(name, () => {
      const { data } = builtInDocument(name);
      return isObject(data) ? data : {};
    });
  }
  const why =
    typeof name === 'string' && looksLikeFile(name)
      ? ' The server reads no files: only the fixture and the command line do, so send the whole scenario.'
      : '';
  const message = `No built-in scenario is named ${quote(name)}. They are: ${listOfNames()}.${why}`;
  throw new Problems([{ path: ['scenario'], message }]);
}

export function describeBuiltIns() {
  return builtInNames().map((name) => ({ name, description: toScenario({ scenario: name }).description }));
}

function withoutNulls(data: unknown): unknown {
  return isObject(data)
    ? Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null))
    : data;
}

/**
 * YAML reads a key with nothing after it as null. At the top and in a given booking that means "left out". In a
 * check or a fault it stays an error, since leaving out half of one would pass an agent that should fail.
 */
function withoutEmptyKeys(data: JsonObject): unknown {
  const inItems = (list: unknown) => (Array.isArray(list) ? list.map(withoutNulls) : list);
  const tidy = (booking: unknown) =>
    isObject(booking) ? withoutNulls({ ...booking, passengers: inItems(booking.passengers) }) : booking;
  return withoutNulls(Array.isArray(data.bookings) ? { ...data, bookings: data.bookings.map(tidy) } : data);
}

/**
 * A scenario of its own, or `{scenario: <built-in>}` with any keys that replace the built-in one's. `serverNow` gives
 * `today` to one that has no `now`.
 */
export function toScenario(data: unknown, serverNow: Instant = Date.now()): Scenario {
  const read = (whole: JsonObject) =>
    understand(scenario, withCounterTimes(fixScenarioDates(withoutEmptyKeys(whole), serverNow)));
  if (!isObject(data)) return understand(scenario, data);
  if (!('scenario' in data)) return read(data);
  assertShallow(data);
  const { scenario: name, ...changes } = data;
  const base = builtInData(name);
  // Generated ones are not kept: they are large, and a run seldom repeats one.
  return Object.keys(changes).length === 0 && !familyIn(String(name))
    ? builtIns.remember(`${name} ${Math.floor(serverNow / DAY)}`, () => read(base))
    : read({ ...base, ...changes });
}
