import { NAME } from './package.ts';
import { settingDocs } from './setting-types.ts';
import { SETTINGS } from './settings.ts';

export function describeSettings() {
  return Object.entries(SETTINGS.shape).map(([name, schema]) => ({ name, ...settingDocs.get(schema) }));
}

export function helpText(): string {
  const settings = describeSettings().map(
    ({ name, meaning, fallback }) =>
      `  ${name.padEnd(26)} ${meaning}${fallback ? ` (default: ${fallback})` : ''}`,
  );
  return `A mock airline, hotel and car reservation system, served over the Model Context Protocol.

Usage:
  ${NAME}               Serve MCP on stdio

Options:
  -h, --help                 Show this help
  -v, --version              Show the version

Environment:
${settings.join('\n')}
`;
}
