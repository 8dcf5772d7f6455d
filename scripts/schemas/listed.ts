import { isObject, type JsonObject } from '../../src/json.ts';
import { LIMITS } from '../../src/limits.ts';
import { fieldsOf } from '../../src/pipeline/forms.ts';
import { handleArguments } from '../../src/pipeline/handles.ts';
import { TOOLS } from '../../src/tools/catalog.ts';
import type { ListedSchema, Listing } from '../../src/tools/listing.ts';
import type { Tool } from '../../src/tools/tool.ts';
import { mapProperties, resultSchema, toContract, withLeftOutValues } from './contracts.ts';

// The schemas of `tools/list`. Hosts forward them to a model as they are, so each character is paid for in
// every request, and one keyword that a model's API dislikes fails the whole request.

const LONGEST_PORTABLE_PATTERN = 26;

/** The part of a contract that every model API accepts. Descriptions and errors say what is dropped here. */
function portable(node: unknown): JsonObject {
  if (!isObject(node)) return {};
  const { properties, items, oneOf, anyOf = oneOf, format, pattern, maxLength, const: only, ...rest } = node;
  return {
    ...rest,
    ...(only !== undefined && { enum: [only] }),
    ...(format === 'date-time' && { format }),
    ...(typeof pattern === 'string' && pattern.length <= LONGEST_PORTABLE_PATTERN && { pattern }),
    ...(maxLength !== undefined && maxLength !== LIMITS.freeTextCharacters && { maxLength }),
    ...(isObject(properties) && { properties: mapProperties(node, portable) }),
    ...(items !== undefined && { items: portable(items) }),
    ...(Array.isArray(anyOf) && { anyOf: anyOf.map(portable) }),
  };
}

/** Loosens a schema just enough to admit a value, without a choice of types where that can be avoided. */
function admitting(node: JsonObject, value: unknown): JsonObject {
  const { description, ...rules } = node;
  if (isObject(value))
    return { ...node, properties: mapProperties(node, (part, name) => admitting(part, value[name])) };
  if (Array.isArray(value)) return value.length > 0 ? node : { ...node, minItems: undefined };
  if (typeof value === 'number') return { ...node, minimum: value, exclusiveMinimum: undefined };
  if (typeof value !== 'string') return node;
  if (Array.isArray(node.enum)) return { ...node, enum: [...new Set([...node.enum, value])] };
  if (node.type !== 'string') {
    const text = value === '' ? { type: 'string', maxLength: 0 } : { type: 'string', enum: [value] };
    return { description, anyOf: [...(Array.isArray(node.anyOf) ? node.anyOf : [rules]), text] };
  }
  const pattern = typeof node.pattern === 'string' ? `^${value}$|${node.pattern}` : undefined;
  return { ...node, pattern, minLength: undefined, format: undefined };
}

/** Without the keywords that were set to `undefined`. */
function asSent(schema: JsonObject): ListedSchema {
  return { ...JSON.parse(JSON.stringify(schema)), type: 'object' };
}

export function listedInput({ input }: Pick<Tool, 'input'>): ListedSchema {
  const { $schema: _dialect, anyOf: _rootChoice, ...contract } = toContract(input);
  return asSent(withLeftOutValues(portable(contract), { fields: fieldsOf(input) }, admitting));
}

function typeOnly({ type, items }: JsonObject): JsonObject {
  return { type, ...(isObject(items) && { items: typeOnly(items) }) };
}

/** Only the top-level fields and their types: a model learns the rest from the result itself. */
function listedOutput(tool: Tool): ListedSchema {
  const contract = toContract(resultSchema(tool));
  return asSent({
    type: 'object',
    properties: mapProperties(contract, typeOnly),
    required: contract.required,
  });
}

export function makeListing(): Listing {
  const tools = TOOLS.map((tool) => {
    const { name, title, description, toolset, alongside, annotations } = tool;
    const schemas = { inputSchema: listedInput(tool), outputSchema: listedOutput(tool) };
    return { name, title, description, toolset, ...(alongside && { alongside }), annotations, ...schemas };
  });
  return { tools, handleProperties: listedInput({ input: handleArguments }).properties };
}
