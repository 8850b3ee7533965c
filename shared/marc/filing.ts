import { fold } from '#shared/search/fold.ts';
import { type Field, isDataField } from './record.ts';

const MARKED_ARTICLE = /[\u0088\u0098][^\u0089\u009c]*[\u0089\u009c]|^<<[^>]*>>/g;
const PLAIN = /^[a-z\d ,;:()[\]'"!?./-]*$/;
const FIRST_INDICATOR = new Set(['130', '630', '730', '740']);
const SECOND_INDICATOR = new Set(['222', '240', '242', '243', '245', '440', '830']);

/** How many characters of a MARC 21 title the indicator says to skip. In an authority, X30 has it second. */
export function nonFilingIndicator(field: Field, authority = false): number {
  if (!isDataField(field)) return 0;
  const second = authority ? field.tag.endsWith('30') : SECOND_INDICATOR.has(field.tag);
  const indicator = second ? field.ind2 : !authority && FIRST_INDICATOR.has(field.tag) ? field.ind1 : '';
  return Number(indicator) || 0;
}

/** A count that would leave nothing to file is a cataloging error, and is passed over. */
export function skipNonFiling(text: string, count: number): string {
  if (count === 0) return text;
  // Where the text is marked too, the marks are the better witness.
  if (text.search(MARKED_ARTICLE) === 0) return text;
  // An accent counts as a character, whether or not the record has it composed.
  const decomposed = text.normalize('NFD');
  const rest = /[\s'’-]/.test(decomposed[count - 1] ?? '') ? decomposed.slice(count) : text.slice(count);
  return /[\p{L}\p{N}]/u.test(rest) ? rest : text;
}

/**
 * A key whose plain order (`<`) is that of NISO TR03: word by word, with nothing before space, symbols,
 * numbers by value, and letters.
 */
export function filingKey(text: string, nonFiling = 0): string {
  const folded = fold(skipNonFiling(text, nonFiling).replace(MARKED_ARTICLE, ''));
  return plainKey(folded) ?? anyKey(folded);
}

function anyKey(folded: string): string {
  return folded
    .replace(/[,;:()[\]<>{}'"!?¡¿‘’“”„«»…\u0080-\u009f]|(?<!\d)\.|\.(?!\d)/g, '')
    .replace(/[\s\p{Pd}/]+/gu, ' ')
    .replace(/[^\p{L}\p{M}\p{N} .]+/gu, '#')
    .replace(/(\d+)((?:\.\d+)*)/g, (_, whole: string, fraction: string) => byValue(whole) + fraction)
    .trim();
}

/** The same in half the time, for a text of plain letters, digits and punctuation, as most titles and names are. */
function plainKey(folded: string): string | undefined {
  if (!PLAIN.test(folded)) return undefined;
  const key = folded
    .replace(/[,;:()[\]'"!?]|(?<!\d)\.|\.(?!\d)/g, '')
    .replace(/[ /-]{2,}|[/-]/g, ' ')
    .trim();
  return /\d/.test(key) ? key.replace(/(?<![\d.])\d+/g, byValue) : key;
}

export function compareKeys(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Sorts by filing key, working each key out once. */
export function inFilingOrder<Item>(items: readonly Item[], textOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: filingKey(textOf(item)) }))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ item }) => item);
}

function byValue(digits: string): string {
  const number = digits.replace(/^0+(?=\d)/, '');
  return String(Math.min(number.length, 99)).padStart(2, '0') + number;
}
