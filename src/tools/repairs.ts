import * as z from 'zod';
import { limitExceeded } from '../errors.ts';
import { excerpt, isObject, type JsonObject, nestsDeeperThan } from '../json.ts';
import { LIMITS } from '../limits.ts';
import type { Repair } from '../session/journal.ts';

type MendText = (text: string, field: string) => string;

const menders = z.registry<{ mend: MendText }>();

/** Says how lenient mode mends the text of a string schema, after trimming it. */
export function mendedBy<Schema extends z.ZodType>(mend: MendText, schema: Schema): Schema {
  menders.add(schema, { mend });
  return schema;
}

/** The schema under any optional and default wrappers. */
export function unwrap(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodDefault ? unwrap(schema.unwrap()) : schema;
}

/** Equal for `premium economy`, `Premium-Economy` and `premium_economy`. */
function spelling(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

function isBlank(value: unknown): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

function parseJsonText(text: string, field: string): unknown {
  if (!/^\s*[[{]/.test(text)) return text;
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return text;
  }
  if (!nestsDeeperThan(parsed, LIMITS.nestingLevels)) return parsed;
  throw limitExceeded(
    'nestingLevels',
    `${field} passes the limit of ${LIMITS.nestingLevels} levels of nesting.`,
    { field },
  );
}

function mendScalar(schema: z.core.$ZodType, value: unknown, field: string): unknown {
  if (typeof value !== 'string') {
    return schema instanceof z.ZodString && Number.isSafeInteger(value) ? String(value) : value;
  }
  const text = value.trim();
  if (schema instanceof z.ZodNumber) return /^[+-]?\d{1,15}(\.0+)?$/.test(text) ? Number(text) : value;
  if (schema instanceof z.ZodBoolean)
    return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : value;
  if (schema instanceof z.ZodEnum) {
    return (
      schema.options.find((option) => option === text || spelling(String(option)) === spelling(text)) ?? value
    );
  }
  return menders.get(schema)?.mend(text, field) ?? text;
}

/**
 * One pass over a call's arguments, guided by the tool's schema. It always notes the unknown ones. When
 * lenient, it also mends what has one meaning; anything else is left as it came, for validation to refuse.
 */
export class Review {
  readonly repairs: Repair[] = [];
  readonly unknown: string[] = [];
  readonly #lenient: boolean;

  constructor(lenient: boolean) {
    this.#lenient = lenient;
  }

  object(schema: z.ZodObject, given: JsonObject, prefix = ''): JsonObject {
    const { shape } = schema;
    const mended: JsonObject = {};
    for (const [written, value] of Object.entries(given)) {
      const name = Object.hasOwn(shape, written)
        ? written
        : this.#respell(written, shape, [given, mended], prefix);
      if (name === undefined) {
        this.unknown.push(prefix + written);
      } else if (this.#lenient && isBlank(value) && unwrap(shape[name]) !== shape[name]) {
        this.note(prefix + name, value, undefined);
      } else {
        mended[name] = this.#value(unwrap(shape[name]), value, prefix + name);
      }
    }
    return mended;
  }

  note<Value>(field: string, from: unknown, to: Value): Value {
    if (to !== from)
      this.repairs.push({ field, from: excerpt(from), ...(to !== undefined && { to: excerpt(to) }) });
    return to;
  }

  /** `departure_date` can only mean `departureDate`, unless that was given too. */
  #respell(written: string, shape: JsonObject, taken: JsonObject[], prefix: string): string | undefined {
    if (!this.#lenient) return undefined;
    const name = Object.keys(shape).find((known) => spelling(known) === spelling(written));
    if (name === undefined || taken.some((object) => name in object)) return undefined;
    return this.note(prefix + name, written, name);
  }

  #value(schema: z.core.$ZodType, given: unknown, field: string): unknown {
    if (!(schema instanceof z.ZodObject || schema instanceof z.ZodArray)) {
      return this.#lenient ? this.note(field, given, mendScalar(schema, given, field)) : given;
    }
    const value =
      this.#lenient && typeof given === 'string'
        ? this.note(field, given, parseJsonText(given, field))
        : given;
    if (schema instanceof z.ZodObject)
      return isObject(value) ? this.object(schema, value, `${field}.`) : value;

    const element = unwrap(schema.element);
    const isOneItem =
      element instanceof z.ZodObject ? isObject(value) : typeof value === 'string' && /^[^,[]+$/.test(value);
    const items = this.#lenient && isOneItem ? this.note(field, value, [value]) : value;
    return Array.isArray(items)
      ? items.map((item, index) => this.#value(element, item, `${field}[${index}]`))
      : items;
  }
}
