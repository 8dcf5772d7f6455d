import type * as z from 'zod';
import type { JsonObject } from '../json.ts';
import { bucketKey } from '../session/allocations.ts';
import type { Session } from '../session/session.ts';
import type { Note } from '../wording.ts';

export const TOOLSETS = ['core', 'locations', 'servicing', 'shopping'] as const;
export type Toolset = (typeof TOOLSETS)[number];

export interface Annotations {
  readOnlyHint: boolean;
  destructiveHint: boolean;
  idempotentHint: boolean;
  openWorldHint: boolean;
}

export const READS: Annotations = {
  readOnlyHint: true,
  destructiveHint: false,
  idempotentHint: true,
  openWorldHint: false,
};
export const SELLS: Annotations = { ...READS, readOnlyHint: false, idempotentHint: false };
export const ALTERS: Annotations = { ...SELLS, destructiveHint: true };

/**
 * A tool is a plain object that knows no SDK. The pipeline gives it repairs, sessions, idempotency and the
 * rest, by the names of its arguments: `pnr` or `existingPnr`, `idempotencyKey` and `dryRun`.
 */
export interface Tool<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodObject = z.ZodObject> {
  name: string;
  title: string;
  description: string;
  toolset: Toolset;
  annotations: Annotations;
  input: Input;
  output: Output;
  /** It means nothing without a session, so a request that has none is refused. */
  needsSession?: boolean;
  /** What to tell a caller who passes an argument that the tool lacks, by its name. */
  adviceOn?: Record<string, string>;
  /** Its description where another toolset is served too, so that it never names a tool that is absent. */
  alongside?: { toolset: Toolset; description: string };
  /** Arguments that it lacks and must not ignore, by their name in lower case, and what to do instead. */
  refuses?: { name: RegExp; advice: string; rule?: string };
  /** Lenient repairs that need more than one argument, as the arguments to replace. */
  mend?(args: JsonObject): JsonObject;
  /** The buckets of allocations that `run` will ask about. They are read with the session, in one round trip. */
  buckets?(input: z.output<Input>): string[];
  /** What a search says on a day with no service, which is also what a scripted `no_results` says. */
  noService?(input: z.output<Input>): Note;
  run(input: z.output<Input>, session: Session): z.input<Output> | Promise<z.input<Output>>;
}

export function defineTool<Name extends string, Input extends z.ZodObject, Output extends z.ZodObject>(
  tool: Tool<Input, Output> & { name: Name },
): Tool<Input, Output> & { name: Name } {
  return tool;
}

/** The tools of some toolsets, each in the words that suit those. */
export function inToolsets<Served extends Pick<Tool, 'toolset' | 'description' | 'alongside'>>(
  tools: readonly Served[],
  toolsets: readonly (Toolset | 'all')[],
): Served[] {
  const isServed = ({ toolset }: Pick<Tool, 'toolset'>) =>
    toolsets.includes(toolset) || toolsets.includes('all');
  return tools.filter(isServed).map((tool) => {
    const { alongside } = tool;
    return alongside && isServed(alongside) ? { ...tool, description: alongside.description } : tool;
  });
}

/** Runs a tool on valid input and outside the pipeline: no fault strikes it, and no journal has it. */
export async function runDirectly<Input extends z.ZodObject, Output extends z.ZodObject>(
  tool: Tool<Input, Output>,
  input: z.output<Input>,
  session: Session,
): Promise<z.input<Output>> {
  await session.load(tool.buckets?.(input).map(bucketKey) ?? []);
  return tool.run(input, session);
}
