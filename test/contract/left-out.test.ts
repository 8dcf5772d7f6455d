import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import * as z from 'zod';
import { inputContract } from '../../scripts/schemas/contracts.ts';
import { listedInput } from '../../scripts/schemas/listed.ts';
import { withHandle } from '../../src/pipeline/handles.ts';
import { readInput } from '../../src/pipeline/input.ts';
import { TOOLS } from '../../src/tools/catalog.ts';
import * as param from '../../src/tools/params/index.ts';
import { leftOutAs } from '../../src/tools/params/left-out.ts';
import { READS } from '../../src/tools/tool.ts';
import { FLIGHT, order, STAY } from '../support/agent.ts';
import { startWorld } from '../support/in-process.ts';
import { VALID_ARGUMENTS } from '../support/mutations.ts';

const ajv = addFormats(new Ajv({ strict: false }));
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** What a reader of the listed schema learns to send for an argument that it has no use for. */
function unused(schema, name) {
  if ('default' in schema) return schema.default;
  const [, said] = /(All ""|\S+) if unused$/.exec(schema.description ?? '') ?? [];
  if (said === 'All ""') return mapValues(schema.properties, () => '');
  if (said) return JSON.parse(said);
  assert.ok(schema.properties, `${name} does not say how to leave it out`);
  return mapValues(schema.properties, unused);
}

/** The required parts of a sample, with each optional one either gone or sent as unused. */
function rebuild(schema, sample, fills, needed = []) {
  if (Array.isArray(sample)) return sample.map((item) => rebuild(schema.items, item, fills));
  if (!schema.properties) return sample;
  const required = [...(schema.required ?? []), ...needed];
  const parts = mapValues(schema.properties, (property, name) => {
    if (required.includes(name)) return rebuild(property, sample[name], fills);
    return fills ? unused(property, name) : undefined;
  });
  return JSON.parse(JSON.stringify(parts));
}

/** The optional arguments that a sample cannot do without, as `bookFlight` needs one way of contact. */
function neededBy(tool, schema, sample) {
  const bare = rebuild(schema, sample, false);
  if (tool.input.safeParse(bare).success) return [];
  return [
    Object.keys(sample).find((name) => tool.input.safeParse({ ...bare, [name]: sample[name] }).success),
  ];
}

/** An object of defaults, such as a party, is the tool's to fill in. The calls below show that it does. */
function withoutDefaultObjects(input, schema) {
  const isDefaults = (name) => {
    const { properties } = schema.properties[name];
    return (
      !schema.required?.includes(name) &&
      properties &&
      Object.values(properties).every((part) => 'default' in part)
    );
  };
  return Object.fromEntries(Object.entries(input).filter(([name]) => !isDefaults(name)));
}

const EVERY_KIND = {
  name: 'everyKind',
  annotations: READS,
  input: z.object({
    count: z.int().min(2).optional(),
    amount: z.number().positive().optional(),
    stops: z.int().min(0).optional(),
    shift: z.int().optional(),
    only: z.boolean().optional(),
    either: leftOutAs('any', z.boolean()).optional(),
    board: z.enum(['room_only', 'breakfast']).optional(),
    amenities: z
      .array(z.enum(['pool']))
      .min(1)
      .optional(),
    at: param.dateTime.optional(),
    by: z.union([z.iso.time(), param.dateTime]).optional(),
    people: z.array(
      z.object({ passport: z.object({ number: z.string().min(5), expiry: param.date }).optional() }),
    ),
  }),
};
const SAMPLES = { ...VALID_ARGUMENTS, everyKind: { people: [{}] } };

for (const tool of [...TOOLS.map(withHandle), EVERY_KIND]) {
  test(`each optional argument of ${tool.name} admits and names a value that leaves it out`, () => {
    const [schema, sample] = [listedInput(tool), SAMPLES[tool.name]];
    const needed = neededBy(tool, schema, sample);
    const [bare, filled] = [false, true].map((fills) => rebuild(schema, sample, fills, needed));
    for (const name of needed) {
      assert.ok(ajv.validate(schema.properties[name], unused(schema.properties[name], name)), name);
    }
    assert.ok(ajv.validate(schema, filled), ajv.errorsText());
    assert.ok(ajv.validate(inputContract(tool), filled), ajv.errorsText());
    for (const mode of ['strict', 'lenient']) {
      const { input, repairs, warnings } = readInput(tool, filled, mode);
      assert.ok(!(input instanceof Error), input.message);
      assert.deepEqual([repairs, warnings], [[], []]);
      assert.deepEqual(withoutDefaultObjects(input, schema), readInput(tool, bare, mode).input);
    }
  });
}

test('a value that has a meaning is kept, and an object that is partly filled is refused', () => {
  const given = { stops: 0, shift: -1, either: false, people: [] };
  assert.deepEqual(readInput(EVERY_KIND, given, 'lenient').input, given);
  for (const passport of [{ number: '12345', expiry: '' }, { passportNumber: '' }]) {
    assert.equal(
      readInput(EVERY_KIND, { people: [{ passport }] }, 'lenient').input.reason,
      'INVALID_ARGUMENT',
    );
  }
});

test('a model that must send every argument gets the same answers, in strict mode', async (t) => {
  const answers = [];
  for (const fills of [false, true]) {
    const agent = await startWorld(t, { INPUT_MODE: 'strict' });
    const { tools } = await agent.client.listTools();
    const call = (name, sample, needed) =>
      agent.call(name, rebuild(tools.find((tool) => tool.name === name).inputSchema, sample, fills, needed));
    const flight = await agent.flight();
    const booked = await call('bookFlight', order(flight), ['contactEmail']);
    const searches = tools.filter(({ name }) => name.startsWith('search'));
    answers.push([
      booked,
      await Promise.all(searches.map(({ name }) => call(name, VALID_ARGUMENTS[name]))),
      await call('priceOffer', { offerId: flight.flightId }),
      await call('cancelBooking', booked),
      await call('listBookings', {}),
    ]);
  }
  assert.deepEqual(answers[1], answers[0]);
});

test('lenient mode reads a placeholder that can mean nothing else as left out', async (t) => {
  const [agent, strict] = [await startWorld(t), await startWorld(t, { INPUT_MODE: 'strict' })];
  const party = { adults: 0, children: 0, infants: 0 };
  for (const [name, query, filler] of [
    ['searchHotels', STAY, { starRating: '0', rooms: 0, guests: 0, limit: 0, sortBy: '' }],
    ['searchFlights', FLIGHT, { passengers: party, airlines: [''], cabin: null }],
    ['searchFlights', FLIGHT, { passengers: {} }],
  ]) {
    assert.deepEqual(await agent.call(name, { ...query, ...filler }), await agent.call(name, query));
    await strict.fails('INVALID_ARGUMENT', name, { ...query, ...filler });
  }
  await agent.fails('INVALID_ARGUMENT', 'searchFlights', {
    ...FLIGHT,
    passengers: { ...party, children: 1 },
  });
});

test('["all"] cancels the whole booking, and an empty list cancels nothing', async (t) => {
  const agent = await startWorld(t);
  const { pnr } = await agent.bookFlight();
  for (const segmentIds of [[], '[]'])
    await agent.fails('INVALID_ARGUMENT', 'cancelBooking', { pnr, segmentIds });
  for (const segmentIds of [[''], ['all', 'S1']])
    await agent.fails('SEGMENT_NOT_FOUND', 'cancelBooking', { pnr, segmentIds });
  assert.equal((await agent.call('cancelBooking', { pnr, segmentIds: 'ALL' })).status, 'cancelled');
});
