import { NumberList } from './bytes.ts';
import { type PackedText, unpack } from './packed-text.ts';

/** Up to this many texts are sorted by insertion. */
const FEW = 10;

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

  /** The texts of some entries, a line each. */
  lines(members: Int32Array): string {
    const entries = this.#entries.values;
    const characters = new Uint16Array(members.reduce((sum, entry) => sum + 4 * (entries[entry] as number) + 1, 0));
    let length = 0;
    for (const entry of members) {
      length = unpack(entries, entry + 1, entry + 1 + (entries[entry] as number), characters, length);
      characters[length++] = 0x0a;
    }
    return Buffer.from(characters.buffer, 0, 2 * (length - 1)).toString('utf16le');
  }

  /** The first number of an entry's value. */
  valueOf(entry: number): number {
    const entries = this.#entries.values;
    return entries[entry + 1 + (entries[entry] as number)] as number;
  }

  /** Every entry, in the order of the texts. */
  sorted(): Int32Array {
    const entries = this.#entries.values;
    // Each pair is an entry and four bytes of its text, which the machine sorts as one number.
    const pairs = new Int32Array(this.#count * 2);
    const wholes = new BigUint64Array(pairs.buffer);
    for (let slot = 1, at = 0; slot < this.#slots.length; slot += 2) {
      if (this.#slots[slot] !== 0) pairs[2 * at++] = this.#slots[slot] as number;
    }
    const groups = [0, this.#count, 0];
    while (groups.length > 0) {
      const depth = groups.pop() as number;
      const end = groups.pop() as number;
      const start = groups.pop() as number;
      for (let at = 2 * start; at < 2 * end; at += 2) {
        const entry = pairs[at] as number;
        pairs[at + 1] = depth < (entries[entry] as number) ? (entries[entry + 1 + depth] as number) : 0;
      }
      if (end - start > FEW) wholes.subarray(start, end).sort();
      else sortFew(pairs, start, end);
      for (let first = start, at = start + 1; at <= end; at++) {
        if (at < end && pairs[2 * at + 1] === pairs[2 * first + 1]) continue;
        if (at - first > 1) groups.push(first, at, depth + 1);
        first = at;
      }
    }
    const order = new Int32Array(this.#count);
    for (let at = 0; at < order.length; at++) order[at] = pairs[2 * at] as number;
    return order;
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
    this.#slots = new Int32Array(old.length * 2);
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

function sortFew(pairs: Int32Array, start: number, end: number): void {
  for (let next = 2 * start + 2; next < 2 * end; next += 2) {
    const entry = pairs[next] as number;
    const key = pairs[next + 1] as number;
    let at = next;
    for (; at > 2 * start && (pairs[at - 1] as number) >>> 0 > key >>> 0; at -= 2) {
      pairs[at] = pairs[at - 2] as number;
      pairs[at + 1] = pairs[at - 1] as number;
    }
    pairs[at] = entry;
    pairs[at + 1] = key;
  }
}
