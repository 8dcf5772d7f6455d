/**
 * Answers may be long and hostile. So every pattern in this folder either repeats a bounded number of times, or
 * cannot fail once it has begun a long run, and none reads the same run twice.
 */

const ENTITIES: Record<string, string> = { amp: '&', dollar: '$', '#36': '$', '#39': "'", apos: "'" };

/** Text as its reader sees it: no Markdown or accents, and one kind of space, hyphen and apostrophe. */
export function plainText(markdown: string): string {
  return (
    markdown
      // Normalising sorts a run of marks in quadratic time, and would make a footnote's number into a digit.
      .replace(/(?<=[\p{M}\uff9e\uff9f]{4})[\p{M}\uff9e\uff9f]{1,256}/gu, '')
      .replace(/[¹²³⁰⁴-⁹]/g, ' ')
      .replace(/[‘’ʼ´]/g, "'")
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]|\ufe0f|\p{Cf}/gu, '')
      .replace(/[‐‒–−]/g, '-')
      .replace(/[—―]/g, ' - ')
      .replace(
        /&(#?\w{2,6});/g,
        (_, name: string) => (Object.hasOwn(ENTITIES, name) && ENTITIES[name]) || ' ',
      )
      .replace(/<\/?(?:b|i|u|em|strong|code|span)>/gi, '')
      .replace(/<\/?(?:br|p|li|td|th|tr) ?\/?>/gi, '\n')
      .replace(/\[([^[\]]{0,300})\]\([^()\s]{0,2000}\)/g, '$1')
      // What is struck out is taken back.
      .replace(/~~[^~\n]{1,200}~~/g, ' ')
      .replace(/\\([^\w\s]|_)/g, '$1')
      .replace(/(?<=\d)\{,\}/g, ',')
      .replace(/(?<=\d)\*(?=[\d$])/g, ' x ')
      .replace(/[*`]/g, '')
      .replace(/(?<![\p{L}\d_])_{1,3}|_{1,3}(?![\p{L}\d_@])/gu, '')
      // A lone space or newline is right as it stands, and to visit each would be most of the work.
      .replace(/\s{2,}|[^\S \n]/g, (gap) => (/[\n\r]/.test(gap) ? '\n' : ' '))
  );
}

/** A test of what stands just before a place in a text. It reads backwards from there and no further. */
export function precededBy(source: string, flags = 'i'): (text: string, index: number) => boolean {
  return followedBy(`(?<=${source})`, flags);
}

/** A test of what starts at a place in a text. */
export function followedBy(source: string, flags = 'i'): (text: string, index: number) => boolean {
  const pattern = new RegExp(source, `${flags}y`);
  return (text, index) => {
    pattern.lastIndex = index;
    return pattern.test(text);
  };
}

export const MONTH =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';

/** What makes the number before it a measure or a count. */
export const UNIT =
  '(?:%|(?:[ap]\\.?m|h|hrs?|hours?|mins?|minutes?|days?|nights?|kg|lbs?|km|mi|miles?|points?|stars?|percent|stops?|seats|bags|rooms|adults?|passengers?|guests?)\\b)';
