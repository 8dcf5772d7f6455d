import { REASONS } from '../src/errors.ts';
import { results } from '../src/eval/results.ts';
import { health } from '../src/http/health.ts';
import { isObject, type JsonObject } from '../src/json.ts';
import { fieldsOf } from '../src/pipeline/forms.ts';
import { describeSettings } from '../src/settings/help.ts';
import { TOOLS } from '../src/tools/catalog.ts';
import { LISTING_FILE } from '../src/tools/listing.ts';
import { inToolsets, type Tool } from '../src/tools/tool.ts';
import { inputContract, resultSchema, toContract, withLeftOutValues } from './schemas/contracts.ts';
import { makeListing } from './schemas/listed.ts';
import { scenarioContract } from './schemas/scenario.ts';

const NOTICE = '<!-- Written by `npm run generate` from the source. Do not edit. -->';

/** The scenario's patterns nest so deep that their indentation would be most of the file. */
const SCENARIO_LEVELS = 6;
/** A line for each argument. */
const LISTING_LEVELS = 5;

/** JSON that is indented for so many levels, with each deeper value on one line. */
function layOut(value: unknown, levels: number): string {
  const deeper = new RegExp(`\\n {${2 * levels + 1},}|\\n {${2 * levels}}(?=[}\\]])`, 'g');
  return JSON.stringify(value, null, 2).replace(deeper, '');
}

function table(headings: string[], rows: unknown[][]): string {
  const line = (cells: unknown[]) =>
    `| ${cells.map((cell) => String(cell ?? '').replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function typeOf(schema: JsonObject): string {
  if (Array.isArray(schema.enum)) return schema.enum.map((value) => `\`${value}\``).join(', ');
  if (isObject(schema.items)) return `array of ${typeOf(schema.items)}`;
  if (schema.maximum !== undefined) return `${schema.minimum} to ${schema.maximum}`;
  return String(schema.format ?? schema.type);
}

function argumentRows({ properties, required }: JsonObject, prefix = ''): unknown[][] {
  return Object.entries(isObject(properties) ? properties : {}).flatMap(([name, schema]) => {
    if (!isObject(schema)) return [];
    const fallback = schema.default === undefined ? '' : `\`${schema.default}\``;
    const need = Array.isArray(required) && required.includes(name) ? 'required' : fallback;
    const children = isObject(schema.items)
      ? argumentRows(schema.items, `${prefix}${name}[].`)
      : argumentRows(schema, `${prefix}${name}.`);
    return [[`\`${prefix}${name}\``, typeOf(schema), need, schema.description], ...children];
  });
}

function toolSection({ name, description, toolset, input }: Tool): string {
  const contracts = ['input', 'output']
    .map((side) => `[${side}](../contracts/${name}.${side}.json)`)
    .join(', ');
  const described = withLeftOutValues(toContract(input), { fields: fieldsOf(input) }, (schema) => schema);
  const args = table(['Argument', 'Type', 'Default', 'Meaning'], argumentRows(described));
  return `## ${name}\n\n${description}\n\nToolset \`${toolset}\`. Contracts: ${contracts}.\n\n${args}`;
}

function toolsPage(): string {
  const reasons = Object.entries(REASONS).map(([reason, [code, meaning]]) => [
    code,
    `\`${reason}\``,
    meaning,
  ]);
  return `# Tools and errors

${NOTICE}

What all tools share (results, repairs, idempotency keys and limits) is in [Calling the tools](calling.md).

${inToolsets(TOOLS, ['all']).map(toolSection).join('\n\n')}

## Errors

A failure is a result with \`isError: true\`, whose text is \`{code, message, data}\`. \`data\` has \`reason\`,
\`retryable\`, and \`field\` and \`value\` where they apply. Only an unknown tool or a malformed request is a
JSON-RPC error.

${table(['Code', 'Reason', 'When'], reasons)}
`;
}

function settingsPage(): string {
  const rows = describeSettings().map(({ name, meaning, expects, fallback }) => [
    `\`${name}\``,
    fallback && `\`${fallback}\``,
    meaning,
    expects,
  ]);
  return `# Settings

${NOTICE}

Settings are environment variables. A flag beats its variable, and an empty variable counts as not set. A bad
value stops start-up with a line that names it, and exit code 2. \`gds-mock-mcp --help\` lists the flags.

${table(['Variable', 'Default', 'Meaning', 'Value'], rows)}
`;
}

/** Every committed file that is made from the source, by its path. A test fails if one has drifted. */
export function generatedFiles(): Map<string, string> {
  const contracts = [
    ...TOOLS.flatMap((tool) => [
      [`${tool.name}.input`, inputContract(tool)] as const,
      [`${tool.name}.output`, toContract(resultSchema(tool))] as const,
    ]),
    ['health', toContract(health)] as const,
    ['results', toContract(results)] as const,
    ['scenario', scenarioContract()] as const,
  ];
  return new Map([
    ...contracts.map(
      ([name, schema]) =>
        [
          `contracts/${name}.json`,
          `${name === 'scenario' ? layOut(schema, SCENARIO_LEVELS) : JSON.stringify(schema, null, 2)}\n`,
        ] as const,
    ),
    [LISTING_FILE, `${layOut(makeListing(), LISTING_LEVELS)}\n`],
    ['docs/tools.md', toolsPage()],
    ['docs/settings.md', settingsPage()],
  ]);
}
