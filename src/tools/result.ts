import { GdsError } from '../errors.ts';
import type { JsonObject } from '../json.ts';
import type { Reading } from './input.ts';

/** What a call came to: the tool's output, or why there is none. */
export type Answer = JsonObject | GdsError;

/** The result of `tools/call`, in every revision of MCP. */
export type ToolResult = {
  content: [{ type: 'text'; text: string }];
  structuredContent?: JsonObject;
  isError?: true;
  _meta?: JsonObject;
};

/** A failure has no `structuredContent`: clients check that against the output schema, and would throw. */
export function toResult(answer: Answer, { repairs, warnings }: Omit<Reading, 'input'>): ToolResult {
  const meta = repairs.length > 0 && { _meta: { 'gds/repairs': repairs } };
  if (answer instanceof GdsError) {
    const failure = answer.toFailure();
    if (warnings.length > 0) failure.data.warnings = warnings;
    return { content: [{ type: 'text', text: JSON.stringify(failure) }], isError: true, ...meta };
  }
  const structuredContent = warnings.length > 0 ? { ...answer, warnings } : answer;
  return { content: [{ type: 'text', text: JSON.stringify(structuredContent) }], structuredContent, ...meta };
}
