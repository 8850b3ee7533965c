import table from '#resources/staging/descriptions.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { formatKey } from '#shared/marc/definitions/definition.ts';
import { words, yearOf } from './normalizations.ts';
import { type SpecReader, specReader } from './reader.ts';

/** What a record says that it is, as it is written. An authority's title is its heading. */
export interface Description {
  title: string;
  /** The number and name of a part. */
  parts: string;
  subtitle: string;
  author: string;
  date: string;
  edition: string;
}

type Element = { spec: string; name: keyof Description };

const TABLE: Record<string, Partial<Description>> = table;
const readers = new Map<string, SpecReader<Element>>();
const FILLERS = new Set('a an the and le la les l un une der die das el los las il'.split(' '));
const LONGEST_FILLER = Math.max(...[...FILLERS].map(({ length }) => length));
const MEDIUM = /\[(?:electronic resource|microform|\w+ ?recording)\]/i;

function readerFor(format: string): SpecReader<Element> {
  let reader = readers.get(format);
  if (!reader) {
    const specs = Object.entries(TABLE[format] ?? TABLE.other ?? {});
    reader = specReader(specs.map(([name, spec]) => ({ name: name as keyof Description, spec })));
    readers.set(format, reader);
  }
  return reader;
}

export function describe(entry: Entry): Description {
  const found: Description = { title: '', parts: '', subtitle: '', author: '', date: '', edition: '' };
  readerFor(formatKey(entry))(entry.record, ({ name }, values) => {
    if (found[name]) return;
    const text = values.length === 1 ? (values[0] as string) : values.join(' ');
    found[name] = name === 'date' ? (yearOf(text) ?? '') : text;
  });
  // Brief records often have the subtitle in the title's own subfield.
  const colon = entry.kind === 'bib' && !found.subtitle ? found.title.indexOf(': ') : -1;
  if (colon > 0) [found.title, found.subtitle] = [found.title.slice(0, colon), found.title.slice(colon + 1)];
  return found;
}

/** Without articles and "and", which catalogers drop, or write as "&". */
function titleWords(text: string): string[] {
  const plain = words(text.includes('[') ? text.replace(MEDIUM, '') : text);
  const kept: string[] = [];
  for (let start = 0, end = 0; end < plain.length; start = end + 1) {
    end = plain.indexOf(' ', start);
    if (end < 0) end = plain.length;
    const word = plain.slice(start, end);
    if (word.length > LONGEST_FILLER || !FILLERS.has(word)) kept.push(word);
  }
  return kept.length > 0 ? kept : plain.split(' ');
}

function run(text: string): string {
  return titleWords(text).join('');
}

function pairsOf(text: string): Set<string> {
  return new Set(Array.from({ length: text.length - 1 }, (_, at) => text.slice(at, at + 2)));
}

/** Dice's coefficient over pairs of letters, from 0 to 1. */
function likeness(a: string, b: string): number {
  if (a === b) return 1;
  const [first, second] = [pairsOf(a), pairsOf(b)];
  return (2 * [...first].filter((pair) => second.has(pair)).length) / (first.size + second.size || 1);
}

/** "Volume 1" is never close to "Volume 2". */
function sameNumbers(a: string, b: string): boolean {
  const numbers = (text: string): string => (words(text).match(/\d+|\b[ivx]+\b/g) ?? []).join(' ');
  return numbers(a) === numbers(b);
}

/** A subtitle that one side lacks or cuts short is no disagreement; another part of a set is. */
export function titlesAgree(a: Description, b: Description): boolean {
  const whole = ({ title, subtitle, parts }: Description): string => run(`${title} ${subtitle} ${parts}`);
  if (!run(a.title) || !run(b.title)) return false;
  if (whole(a) === whole(b)) return true;
  if (run(a.title) !== run(b.title) || run(a.parts) !== run(b.parts)) return false;
  const [first, second] = [run(a.subtitle), run(b.subtitle)];
  if (!first || !second) return true;
  const cutShort = (long: string, short: string): boolean =>
    `${titleWords(long).join(' ')} `.startsWith(`${titleWords(short).join(' ')} `);
  if (cutShort(a.subtitle, b.subtitle) || cutShort(b.subtitle, a.subtitle)) return true;
  return sameNumbers(a.subtitle, b.subtitle) && likeness(first, second) >= 0.8;
}

/** The titles agree, or differ by little more than a slip of the pen. */
export function titlesAreClose(a: Description, b: Description): boolean {
  if (titlesAgree(a, b)) return true;
  const text = ({ title, parts, subtitle }: Description): string =>
    `${title} ${parts} ${a.subtitle && b.subtitle ? subtitle : ''}`;
  return run(a.parts) === run(b.parts) && sameNumbers(text(a), text(b)) && likeness(run(text(a)), run(text(b))) >= 0.88;
}

/** In either order of surname and forename, and with initials for forenames. */
export function authorsAgree(a: string, b: string): boolean {
  const [shorter = [], longer = []] = [a, b].map((name) => words(name).split(' ')).sort((x, y) => x.length - y.length);
  const stands = (word: string, other: string): boolean =>
    word === other || ((word.length === 1 || other.length === 1) && word[0] === other[0]);
  return (
    shorter.some((word) => word.length > 1 && longer.includes(word)) &&
    shorter.every((word) => longer.some((other) => stands(word, other)))
  );
}

export function editionsDiffer(a: Description, b: Description): boolean {
  const number = ({ edition }: Description): string | undefined => /\d+/.exec(edition)?.[0];
  return number(a) !== undefined && number(b) !== undefined && number(a) !== number(b);
}

/**
 * What records with close titles of one year have in common, so that an index can find them: their numbers, and how
 * each word begins. The titles of a long series differ in those, and so do not crowd one key.
 */
export function titleKey({ title, parts, date }: Description): string | undefined {
  const all = titleWords(title.slice(0, 200));
  let starts = '';
  for (let at = 0; at < all.length && at < 12; at++) starts += (all[at] as string).slice(0, 2);
  return starts ? `${date} ${starts} ${(parts ? `${title} ${parts}` : title).match(/\d+/g) ?? ''}` : undefined;
}
