import type { Catalog } from '#main/catalog/catalog.ts';
import { WaitingKeys } from './waiting-keys.ts';

const WORDS = 2 ** 19;
const FIRST_WEIGHED = 512;
/** Reading this many keys in a row costs about as much as looking one up. */
const KEYS_A_LOOKUP = 8;

/**
 * Tells most of the keys that `match_key` lacks without asking it, since most incoming records match nothing. It keeps a
 * bit for each key, from the moment that the lookups have cost as much as reading them all would.
 */
export class KeyFilter {
  readonly #catalog: Catalog;
  #bits: Int32Array | undefined;
  #lookups = 0;

  /** There is none outside a write, when another program may be adding keys. */
  static of(catalog: Catalog): KeyFilter | undefined {
    return catalog.forThisWrite(KeyFilter);
  }

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  add(key: number): void {
    if (this.#bits) this.#bits[wordOf(key)] = (this.#bits[wordOf(key)] as number) | bitOf(key);
  }

  lacks(key: number): boolean {
    if (this.#bits) return ((this.#bits[wordOf(key)] as number) & bitOf(key)) === 0;
    const lookups = ++this.#lookups;
    if (lookups >= FIRST_WEIGHED && (lookups & (lookups - 1)) === 0) this.#readUpTo(lookups * KEYS_A_LOOKUP);
    return false;
  }

  #readUpTo(most: number): void {
    if (most > WORDS * 32 || this.#catalog.sql('SELECT 1 FROM match_key LIMIT 1 OFFSET ?').get(most)) return;
    WaitingKeys.of(this.#catalog)?.store();
    this.#bits = new Int32Array(WORDS);
    for (const key of this.#catalog.sql<number>('SELECT key FROM match_key').pluck().iterate()) this.add(key);
  }
}

function wordOf(key: number): number {
  return (key / 2 ** 32) & (WORDS - 1);
}

function bitOf(key: number): number {
  return 1 << (key & 31);
}
