import type { Tool } from './tool.ts';

/** An agent starts with a search, which needs none of the code that books. Any other tool brings in the rest. */
const SEARCHES: Record<string, () => Promise<Tool>> = {
  searchFlights: async () => (await import('./search-flights.ts')).searchFlights,
  searchHotels: async () => (await import('./search-hotels.ts')).searchHotels,
  searchCars: async () => (await import('./search-cars.ts')).searchCars,
};

async function loadTool(name: string): Promise<Tool> {
  const tool = await (SEARCHES[name]?.() ??
    (await import('./catalog.ts')).TOOLS.find((one) => one.name === name));
  if (!tool) throw new Error(`${name} is listed, but is not in the catalog. Run npm run generate.`);
  return tool;
}

/** Loads a tool's code on its first call. Calls go on in the order in which they came, whichever had to wait. */
export class ToolLoader {
  readonly #loaded = new Map<string, Tool>();
  #line: Promise<unknown> = Promise.resolve();

  /** Settles once the calls that have come so far are under way. */
  get idle(): Promise<unknown> {
    return this.#line;
  }

  get(name: string): Promise<Tool> {
    const tool = this.#line.then(() => this.#loaded.get(name) ?? this.#load(name));
    this.#line = tool.catch(() => {});
    return tool;
  }

  async #load(name: string): Promise<Tool> {
    const tool = await loadTool(name);
    this.#loaded.set(name, tool);
    return tool;
  }
}
