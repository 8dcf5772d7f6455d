import { NAME } from '../package.ts';
import { SETTINGS } from './table.ts';

export function describeSettings() {
  return Object.entries(SETTINGS).map(([name, setting]) => ({ name, ...setting }));
}

export function helpText(): string {
  const settings = describeSettings().map(
    ({ name, meaning, fallback }) =>
      `  ${name.padEnd(26)} ${meaning}${fallback ? ` (default: ${fallback})` : ''}`,
  );
  return `A mock airline, hotel and car reservation system, served over the Model Context Protocol.

Usage:
  ${NAME}                  Serve MCP on stdio
  ${NAME} --http           Serve MCP at http://127.0.0.1:3000/mcp
  ${NAME} scenarios        List the built-in scenarios
  ${NAME} check <file>...  Check scenarios, or folders of them. One alone is printed as it is understood
  ${NAME} eval [<what>...] --agent <command>
${' '.repeat(NAME.length)}                    Run an agent on suites (smoke, core, hard, all), scenarios, files or folders

Options:
      --http                 Serve HTTP instead of stdio (TRANSPORT_MODE=http)
      --port <number>        The port to listen on, with --http (HTTP_PORT)
      --host <address>       The address to listen on, with --http (HTTP_HOST)
      --scenario <file|name> Serve a scenario on stdio
      --report <file>        Keep its bookings, calls and verdict in this file
      --state <file>         Keep the session in this file, so that a later process goes on with it
      --ui                   Also serve the inspector, on a free loopback port
  -h, --help                 Show this help
  -v, --version              Show the version

Options of eval:
      --agent <command>      Is run for each message, which is on its stdin. Its stdout is the answer.
                             It gets GDS_MCP_URL, GDS_MCP_CONFIG, GDS_NOW, GDS_TURN, GDS_TRANSCRIPT and GDS_WORKDIR
      --trials <number>      Of each scenario (default: 1)
      --concurrency <number> Trials at a time (default: 4)
      --timeout <seconds>    For one answer (default: 300)
      --min-pass-rate <0..1> Below it, the exit code is 1 (default: 1, or 0 with a baseline)
      --baseline <file>      An earlier results.json, to list what got better and worse
      --out <folder>         Gets the reports (default: gds-eval)
      --resume               Keep the finished trials in that folder
      --seed <seed>          Other variants of the generated scenarios
      --url <url>            Use this server, instead of starting one
      --token <token>        That server's token (AUTH_TOKEN)

Environment:
${settings.join('\n')}
`;
}
