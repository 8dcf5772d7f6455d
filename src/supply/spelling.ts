/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN_LETTERS = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i', ħ: 'h' }),
);

/** How German and the Nordic languages write these letters on a keyboard that lacks them. */
const DIGRAPHS = new Map(Object.entries({ ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' }));

function respell(text: string, letters: ReadonlyMap<string, string>): string {
  return text.replace(/[^ -~]/g, (letter) => letters.get(letter) ?? letter);
}

/** The words of a text, in lower case and without accents or punctuation: `O'Hare` is `ohare`. */
export function plainWords(text: string): string[] {
  const unaccented = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’‘ʻ`]/gu, '');
  return respell(unaccented, PLAIN_LETTERS).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A name as it is written, and with digraphs if it has letters that take them: `Köln` and `koeln`. */
export function spellings(name: string): string[] {
  const lower = name.toLowerCase();
  const typed = respell(lower, DIGRAPHS);
  return typed === lower ? [name] : [name, typed];
}

/** Whether one letter added, dropped or changed, or two neighbours swapped, turns one text into the other. */
export function isOneTypo(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let start = 0;
  while (a[start] === b[start]) start++;
  let [endA, endB] = [a.length, b.length];
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) {
    endA--;
    endB--;
  }
  if (endA - start <= 1 && endB - start <= 1) return true;
  return endA === endB && endA - start === 2 && a[start] === b[start + 1] && a[start + 1] === b[start];
}
