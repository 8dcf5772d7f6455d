/** Books the trip with a real MCP client on an installed bin, which finds `node` on the PATH as a user's does. */
import { bookTrip } from '../../test/support/agent.ts';
import { connectBin } from '../../test/support/bin.ts';
import { inScope } from '../scope.ts';

const [command, cwd] = process.argv.slice(2);
await inScope(async (t) => bookTrip(await connectBin(t, {}, { command, args: [], cwd })));
