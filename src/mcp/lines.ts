const NEWLINE = 0x0a;

/**
 * Splits a byte stream into lines. A line of more than `maxBytes` is reported as `undefined` as soon as it
 * passes them, and the rest of it is discarded as it arrives.
 */
export async function* readLines(
  input: AsyncIterable<Buffer>,
  maxBytes: number,
): AsyncGenerator<string | undefined> {
  let parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of input) {
    for (let start = 0; start < chunk.length; ) {
      const newline = chunk.indexOf(NEWLINE, start);
      const end = newline === -1 ? chunk.length : newline;
      const wasWithinLimit = size <= maxBytes;
      size += end - start;
      if (size <= maxBytes) parts.push(chunk.subarray(start, end));
      else if (wasWithinLimit) yield undefined;
      if (newline !== -1) {
        if (size <= maxBytes) yield Buffer.concat(parts).toString();
        parts = [];
        size = 0;
      }
      start = end + 1;
    }
  }
  if (size > 0 && size <= maxBytes) yield Buffer.concat(parts).toString();
}
