import * as z from 'zod';
import { isObject, type JsonObject } from '../../src/json.ts';
import { type Form, fieldsOf } from '../../src/pipeline/forms.ts';
import type { Tool } from '../../src/tools/tool.ts';

/** The JSON Schema of what a zod schema accepts. Its objects are open, so a later field breaks no one. */
export function toContract(schema: z.ZodType): JsonObject {
  return z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema }) {
      // zod spells out the range of a safe integer, which tells a reader nothing.
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
}

/** A tool's output, with the fields that the pipeline may add to it. */
export function resultSchema(tool: Tool): z.ZodObject {
  const handle = z
    .string()
    .optional()
    .describe('Only where the request had no session: pass it to later calls');
  const dryRun = z.boolean().optional().describe('Nothing was changed, and the booking is as it was');
  return tool.output.extend({
    ...('dryRun' in tool.input.shape && { dryRun }),
    ...(!tool.annotations.readOnlyHint && { sessionHandle: handle }),
    warnings: z.array(z.string()).optional(),
  });
}

export function mapProperties(
  { properties }: JsonObject,
  change: (property: JsonObject, name: string) => JsonObject,
): JsonObject {
  return Object.fromEntries(
    Object.entries(isObject(properties) ? properties : {}).map(([name, property]) => [
      name,
      isObject(property) ? change(property, name) : property,
    ]),
  );
}

type Admit = (schema: JsonObject, value: unknown) => JsonObject;

/** Has each optional argument, at any depth, admit its left-out value and say what that is. */
export function withLeftOutValues(node: JsonObject, form: Form | undefined, admit: Admit): JsonObject {
  if (!form || 'mend' in form) return node;
  if ('element' in form)
    return isObject(node.items)
      ? { ...node, items: withLeftOutValues(node.items, form.element, admit) }
      : node;
  const properties = mapProperties(node, (property, name) => {
    const field = form.fields.get(name);
    const inner = withLeftOutValues(property, field?.form, admit);
    const value = field?.leftOut?.value;
    if (value === undefined) return inner;
    const isAllBlank = isObject(value) && Object.values(value).every((part) => part === '');
    const note = `${isAllBlank ? 'All ""' : JSON.stringify(value)} if unused`;
    return {
      ...admit(inner, value),
      description: inner.description ? `${inner.description}. ${note}` : note,
    };
  });
  return { ...node, properties };
}

function exactly(value: unknown): JsonObject {
  if (!isObject(value)) return { const: value };
  const properties = Object.fromEntries(Object.entries(value).map(([name, part]) => [name, exactly(part)]));
  return { type: 'object', properties, additionalProperties: false };
}

/** All that strict mode accepts as a tool's arguments, and no more. */
export function inputContract({ input }: Tool): JsonObject {
  const fields = fieldsOf(input);
  const contract = withLeftOutValues(
    toContract(input),
    { fields },
    ({ description: _moved, ...rules }, value) => ({
      anyOf: [rules, exactly(value)],
    }),
  );
  if (!Array.isArray(contract.anyOf)) return contract;
  // Where one of several arguments must be given, a left-out value is not one.
  const given = (name: string) => [name, { not: exactly(fields.get(name)?.leftOut?.value) }];
  const anyOf = contract.anyOf.map(({ required }) => ({
    required,
    properties: Object.fromEntries(required.map(given)),
  }));
  return { ...contract, anyOf };
}
