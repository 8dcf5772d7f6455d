import type * as z from 'zod';
import { lazy } from '../cache.ts';
import type { JsonObject } from '../json.ts';
import { readPackageFile } from '../package.ts';
import type { Tool } from './tool.ts';

export type ListedSchema = JsonObject & { type: 'object'; properties?: Record<string, z.core.util.JSONType> };

/** All that is known of a tool without loading its code. */
export interface ListedTool
  extends Pick<Tool, 'name' | 'title' | 'description' | 'toolset' | 'alongside' | 'annotations'> {
  inputSchema: ListedSchema;
  outputSchema: ListedSchema;
}

export interface Listing {
  tools: ListedTool[];
  /** The arguments that every tool gains where a request has no session. */
  handleProperties: ListedSchema['properties'];
}

/**
 * `npm run generate` writes it from the catalog. Every host lists the tools as it starts, and working their
 * schemas out from the source would take a third as long again as starting does.
 */
export const LISTING_FILE = 'data/tool-list.json';

export const listing = lazy((): Listing => JSON.parse(readPackageFile(LISTING_FILE)));
