import { NumberList } from './bytes.ts';
import type { PackedText } from './packed-text.ts';

/** What a table holds, as plain data. */
export interface Texts {
  entries: Int32Array<ArrayBuffer>;
  slots: Int32Array<ArrayBuffer>;
  count: number;
}

/**
 * Lists of numbers by text. A `Map` would need a new string for every word of every record, which was half the cost of
 * indexing. An entry is the size of its text, the packed text, and then its value; it is known by where it starts.
 */
export class TextTable {
  readonly #entries = new NumberList();
  /** Pairs of a hash and an entry, or 0 for none. */
  #slots = new Int32Array(1024);
  #count = 0;

  constructor() {
    this.#entries.push(0);
  }

  /** Holds the values. It is replaced as the table grows. */
  get numbers(): Int32Array {
    return this.#entries.values;
  }

  /** Where the text's value starts in `numbers`, or -1. */
  find(text: PackedText): number {
    const size = text.end();
    const wanted = text.numbers;
    const hash = hashOf(wanted, size);
    const entries = this.#entries.values;
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1] as number;
      if (slots[slot] !== hash || entries[entry] !== size) continue;
      let same = 0;
      while (same < size && entries[entry + 1 + same] === ((wanted[same] as number) | 0)) same++;
      if (same === size) return entry + 1 + size;
    }
    return -1;
  }

  /** For a text that is not yet here. Returns its entry, and the numbers of its value are appended next. */
  add(text: PackedText): number {
    const size = text.end();
    const entries = this.#entries;
    const entry = entries.length;
    if (++this.#count * 3 > this.#slots.length) this.#grow();
    this.#place(hashOf(text.numbers, size), entry);
    entries.push(size);
    for (let at = 0; at < size; at++) entries.push((text.numbers[at] as number) | 0);
    return entry;
  }

  /** Returns the number's place in `numbers`. */
  append(value: number): number {
    this.#entries.push(value);
    return this.#entries.length - 1;
  }

  get texts(): Texts {
    return { entries: this.#entries.values, slots: this.#slots, count: this.#count };
  }

  #place(hash: number, entry: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 4);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) this.#place(old[slot] as number, old[slot + 1] as number);
    }
  }
}

function hashOf(numbers: Uint32Array, size: number): number {
  let hash = size;
  for (let at = 0; at < size; at++) {
    hash = Math.imul(hash ^ (numbers[at] as number), 0x21f0_aaad);
    hash ^= hash >>> 16;
  }
  hash = Math.imul(hash, 0x735a_2d97);
  return hash ^ (hash >>> 15);
}
