import lunr from 'lunr';
import type { Catalog } from '#main/catalog/catalog.ts';
import { derivationGeneration } from '#main/catalog/derive.ts';
import { LINKS } from './tables.ts';
import { isSpellable, shelfOf } from './words.ts';

/**
 * The Lunr index of the words in headings: those of authorities, their variants, and headings in use. It is kept in
 * shelves by initial and length, each built when a query first needs it, so no query waits for more than a few.
 */
interface Shelf {
  words: lunr.TokenSet;
  /** Words are only ever added, so a shelf is current while the table has as many. */
  stored: number;
  checkedAt: number;
}

export interface Correction {
  word: string;
  distance: number;
  weight: number;
}

/** The most used words of a shelf, and the most in memory at once. Half a million authorities have about 250,000. */
const SHELF_LIMIT = 8_000;
const MEMORY_LIMIT = 400_000;
const LATIN = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

const indexes = new WeakMap<Catalog, { generation: number; shelves: Map<string, Shelf> }>();

// Lunr's own declarations give these as instance methods.
const TokenSet = lunr.TokenSet as unknown as {
  fromArray(sorted: string[]): lunr.TokenSet;
  fromFuzzyString(word: string, edits: number): lunr.TokenSet;
};

function shelf(catalog: Catalog, name: string): lunr.TokenSet {
  const generation = derivationGeneration(catalog, LINKS);
  if (indexes.get(catalog)?.generation !== generation) indexes.set(catalog, { generation, shelves: new Map() });
  const shelves = indexes.get(catalog)?.shelves as Map<string, Shelf>;
  const checkedAt = catalog.lastChange();
  let held = shelves.get(name);
  if (held?.checkedAt !== checkedAt) {
    const stored = catalog.sql<number>('SELECT count(*) FROM heading_word WHERE shelf = ?').pluck().get(name) ?? 0;
    const mostUsed = catalog.sql<string>(
      `SELECT word FROM heading_word WHERE shelf = ? ORDER BY weight DESC LIMIT ${SHELF_LIMIT}`,
    );
    const words = held?.stored === stored ? held.words : TokenSet.fromArray(mostUsed.pluck().all(name).sort());
    held = { words, stored, checkedAt };
  }
  // The map's order is that of last use, so the longest unused go first.
  shelves.delete(name);
  let size = [...shelves.values()].reduce((sum, { stored }) => sum + Math.min(stored, SHELF_LIMIT), 0);
  for (const [oldest, { stored }] of shelves) {
    if (size <= MEMORY_LIMIT) break;
    shelves.delete(oldest);
    size -= Math.min(stored, SHELF_LIMIT);
  }
  shelves.set(name, held);
  return held.words;
}

export function weightOf(catalog: Catalog, word: string): number {
  const query = catalog.sql<number>('SELECT weight FROM heading_word WHERE shelf = ? AND word = ?');
  return query.pluck().get(shelfOf(word, word.length), word) ?? 0;
}

function within(catalog: Catalog, word: string, edits: number): string[] {
  const fuzzy = TokenSet.fromFuzzyString(word, edits);
  const lengths = Array.from({ length: 2 * edits + 1 }, (_, at) => word.length - edits + at);
  return lengths.flatMap((length) => shelf(catalog, shelfOf(word, length)).intersect(fuzzy).toArray());
}

/** The words of headings that are a slip of the fingers away from a word of a key, the likeliest first. */
export function corrections(catalog: Catalog, word: string, limit: number): Correction[] {
  if (!isSpellable(word)) return [];
  const found = new Set(within(catalog, word, 1));
  // A slip in the initial leads to another shelf, so those few words are looked up one by one.
  const rest = word.slice(1);
  for (const near of [
    rest,
    `${word[1]}${word[0]}${word.slice(2)}`,
    ...LATIN.flatMap((first) => [first + word, first + rest]),
  ]) {
    if (weightOf(catalog, near) > 0) found.add(near);
  }
  // Two slips are many times dearer to look for, and seldom the answer for a word that is known or is one slip from one.
  if (found.size === 0 && word.length >= 7 && word.length <= 20)
    for (const near of within(catalog, word, 2)) found.add(near);
  found.delete(word);
  return [...found]
    .map((near) => ({ word: near, distance: distance(word, near), weight: weightOf(catalog, near) }))
    .sort((a, b) => a.distance - b.distance || b.weight - a.weight)
    .slice(0, limit);
}

/** Insertions, deletions, replacements and swaps of neighbours. */
export function distance(a: string, b: string): number {
  let twoBack: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (twoBack[j - 2] ?? i) + 1 : Number.POSITIVE_INFINITY;
      const replaced = (last[j - 1] as number) + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min((last[j] as number) + 1, (row[j - 1] as number) + 1, replaced, swapped));
    }
    [twoBack, last] = [last, row];
  }
  return last[b.length] as number;
}
