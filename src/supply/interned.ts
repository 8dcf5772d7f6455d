/**
 * The engine's one shared copy of a string. Two such copies compare by address, where text cut from a table
 * compares a character at a time, and a search compares thousands of codes.
 */
export function interned(text: string): string {
  return Symbol.for(text).description ?? text;
}
