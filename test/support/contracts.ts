import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv({ strictRequired: false }));
const compiled = new Map();

function readContract(name) {
  return JSON.parse(readFileSync(new URL(`../../contracts/${name}.json`, import.meta.url), 'utf8'));
}

/** A contract leaves its objects open for later fields. Closed, it also catches a field that it lacks. */
function closed(schema) {
  return JSON.parse(JSON.stringify(schema), (_, node) =>
    node?.type === 'object' && node.properties ? { additionalProperties: false, ...node } : node,
  );
}

export function validatorOf(name, adapt = (schema) => schema) {
  return ajv.compile(adapt(readContract(name)));
}

export function assertContract(name, value) {
  if (!compiled.has(name)) compiled.set(name, validatorOf(name, closed));
  const validate = compiled.get(name);
  assert.ok(validate(value), `${name}: ${JSON.stringify(validate.errors)}`);
}
