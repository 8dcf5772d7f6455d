/**
 * Every stored record is `{"format": <version>, "data": …}`. To change the shape of any of them, raise the
 * version and migrate the older ones in `decodeRecord`: what a release stored must open in every later one.
 */
const FORMAT = 1;

export function encodeRecord(data: unknown): string {
  return JSON.stringify({ format: FORMAT, data });
}

export function decodeRecord<Data>(text: string): Data {
  const record: { format: unknown; data: Data } = JSON.parse(text);
  if (record.format === FORMAT) return record.data;
  throw new Error(
    `A stored record has format ${record.format}, and this release reads ${FORMAT}. Upgrade it.`,
  );
}
