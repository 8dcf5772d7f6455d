import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { stockServer } from './stock.js';

await stockServer().connect(new StdioServerTransport());
