import { useMemo, useState } from 'preact/hooks';

interface ListingOptions<Item> {
  /** In the plural. */
  noun: string;
  pageSize: number;
  /** What the filter looks in. */
  textOf(item: Item): string;
}

/**
 * Filters a list that grows at its end, and gives one page of it, so that the document stays small.
 * The page follows the newest items until the reader turns back.
 */
export function useListing<Item>(items: readonly Item[], { noun, pageSize, textOf }: ListingOptions<Item>) {
  const [query, setQuery] = useState('');
  const [pinnedEnd, pin] = useState<number>();
  const texts = useMemo(() => items.map((item) => textOf(item).toLowerCase()), [items, textOf]);
  const terms = query.toLowerCase().split(/\s+/);
  const found = items.filter((_, index) => terms.every((term) => texts[index]?.includes(term)));
  const end = Math.min(pinnedEnd ?? found.length, found.length);
  const start = Math.max(0, end - pageSize);

  const filter = items.length > 0 && (
    <input
      type="search"
      aria-label={`Filter ${noun}`}
      placeholder={`Filter ${noun}`}
      value={query}
      onInput={({ currentTarget }) => {
        setQuery(currentTarget.value);
        pin(undefined);
      }}
    />
  );
  const pager = found.length > end - start && (
    <nav class="pager" aria-label={`Pages of ${noun}`}>
      <span class="muted">
        {start + 1}–{end} of {found.length}
      </span>
      <button type="button" disabled={start === 0} onClick={() => pin(start)}>
        Earlier
      </button>
      <button
        type="button"
        disabled={end === found.length}
        onClick={() => pin(end + pageSize < found.length ? end + pageSize : undefined)}
      >
        Later
      </button>
    </nav>
  );
  return { shown: found.slice(start, end), filter, pager };
}
