import type { Catalog } from '#main/catalog/catalog.ts';
import { keyWords } from '#shared/authority/naco.ts';

const KEYS_HELD = 50_000;

export function isSpellable(word: string): boolean {
  return word.length >= 3 && word.length <= 40 && !/\d/.test(word);
}

export function shelfOf(initial: string, length: number): string {
  return `${initial.charCodeAt(0)} ${length}`;
}

/** Gathers the words of a change set's headings, and adds them to `heading_word` together. */
export class WordCounter {
  readonly #catalog: Catalog;
  #keys = new Map<string, number>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  add(key: string): void {
    this.#keys.set(key, (this.#keys.get(key) ?? 0) + 1);
    if (this.#keys.size >= KEYS_HELD) this.flush();
  }

  flush(): void {
    const weights = new Map<string, number>();
    for (const [key, count] of this.#keys) {
      for (const word of keyWords(key)) weights.set(word, (weights.get(word) ?? 0) + count);
    }
    this.#keys = new Map();
    const add = this.#catalog.sql(
      'INSERT INTO heading_word VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET weight = weight + excluded.weight',
    );
    for (const [word, weight] of weights) if (isSpellable(word)) add.run(shelfOf(word, word.length), word, weight);
  }
}
