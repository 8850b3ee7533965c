import { NumberList } from './bytes.ts';
import type { PackedText } from './packed-text.ts';

/** An entry of this many numbers may lie across two lines of the cache. */
const USUAL_ENTRY = 8;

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
  get numbers(): Int32Array<ArrayBuffer> {
    return this.#entries.values;
  }

  /** Where the text's value starts in `numbers`, or -1. */
  find({ numbers: wanted, start, size, hash }: PackedText): number {
    const entries = this.#entries.values;
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1] as number;
      if (slots[slot] !== hash || entries[entry] !== size) continue;
      let same = 0;
      while (same < size && entries[entry + 1 + same] === wanted[start + same]) same++;
      if (same === size) return entry + 1 + size;
    }
    return -1;
  }

  /** Reads what finding these texts will need, so that it is in the processor's cache. The answer means nothing. */
  prefetch(hashes: Int32Array, count: number): number {
    const entries = this.#entries.values;
    const slots = this.#slots;
    const mask = slots.length - 1;
    let read = 0;
    for (let at = 0; at < count; at++) read ^= slots[((hashes[at] as number) << 1) & mask] as number;
    for (let at = 0; at < count; at++) {
      const hash = hashes[at] as number;
      let slot = (hash << 1) & mask;
      while (slots[slot] !== hash && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      const entry = slots[slot + 1] as number;
      read ^= (entries[entry] as number) ^ (entries[Math.min(entry + USUAL_ENTRY, entries.length - 1)] as number);
    }
    return read;
  }

  /** For a text that is not yet here. Returns its entry, and the numbers of its value are appended next. */
  add(text: PackedText): number {
    if (++this.#count * 3 > this.#slots.length) this.#grow();
    this.#place(text.hash, this.#entries.length);
    return this.addUnfindable(text);
  }

  addUnfindable({ numbers, start, size }: PackedText): number {
    const entries = this.#entries;
    const entry = entries.length;
    entries.reserve(size + 1);
    const { values } = entries;
    values[entry] = size;
    for (let at = 0; at < size; at++) values[entry + 1 + at] = numbers[start + at] as number;
    entries.length += size + 1;
    return entry;
  }

  /** Returns the number's place in `numbers`. */
  append(value: number): number {
    this.#entries.push(value);
    return this.#entries.length - 1;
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
