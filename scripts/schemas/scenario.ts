import { isObject, type JsonObject } from '../../src/json.ts';
import { scenario } from '../../src/scenario/file/schema.ts';
import { DATE_FIELD, FROM_TODAY, OPERATORS } from '../../src/scenario/file/today.ts';
import { toContract } from './contracts.ts';

// A file may hold two things that are settled before it is validated: dates from `today`, and the key `scenario`.

const FROM_TODAY_SCHEMA = { type: 'string', pattern: FROM_TODAY.source };

function mapValues(object: JsonObject, change: (value: unknown, key: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** The patterns of dates and times are defined once, apart from the fields that use them. */
const DATE_DEFINITION = /^(?:date|time)Pattern$/;

function admitToday(schema: unknown, field: string): unknown {
  if (Array.isArray(schema)) return schema.map((item) => admitToday(item, field));
  if (!isObject(schema)) return schema;
  const isNarrow = schema.type === 'string' && ('pattern' in schema || 'format' in schema);
  if (isNarrow && (DATE_FIELD.test(field) || DATE_DEFINITION.test(field))) {
    const { description, ...written } = schema;
    return { description, anyOf: [written, FROM_TODAY_SCHEMA] };
  }
  return mapValues(schema, (value, keyword) =>
    (keyword === 'properties' || keyword === 'definitions') && isObject(value)
      ? mapValues(value, (inner, name) => admitToday(inner, OPERATORS.has(name) ? field : name))
      : admitToday(value, field),
  );
}

export function scenarioContract(): unknown {
  const { properties, ...contract } = toContract(scenario);
  const base = { type: 'string', description: 'A built-in scenario, or a file, whose keys these replace' };
  return admitToday({ ...contract, properties: Object.assign({ scenario: base }, properties) }, '');
}
