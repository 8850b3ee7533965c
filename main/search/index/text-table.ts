const SLOT = 4;

export function nextHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x0100_0193);
}

/**
 * Numbers by text, looked up from a stretch of a longer string. A `Map` would need a new string for every word of
 * every record, which was half the cost of indexing.
 */
export class TextTable {
  /** For each slot: the hash, where the characters start, how many there are, and the value. */
  #slots = new Int32Array(SLOT * 1024);
  #characters = new Uint16Array(4096);
  #used = 0;
  #count = 0;

  /** -1 if the text is not here. `hash` is `nextHash` over its characters, from 0. */
  get(text: string, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const characters = this.#characters;
    const mask = slots.length - 1;
    const length = end - start;
    for (let slot = firstSlot(hash) & mask; slots[slot + 2] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      const kept = slots[slot + 1] as number;
      let same = 0;
      while (same < length && characters[kept + same] === text.charCodeAt(start + same)) same++;
      if (same === length) return slots[slot + 3] as number;
    }
    return -1;
  }

  /** For a text that is not empty and not yet here. */
  add(text: string, hash: number, value: number): void {
    if (this.#used + text.length > this.#characters.length) {
      const grown = new Uint16Array((this.#used + text.length) * 4);
      grown.set(this.#characters);
      this.#characters = grown;
    }
    if (++this.#count * SLOT * 2 > this.#slots.length) this.#grow();
    this.#place(hash, this.#used, text.length, value);
    for (let at = 0; at < text.length; at++) this.#characters[this.#used++] = text.charCodeAt(at);
  }

  #place(hash: number, start: number, length: number, value: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = firstSlot(hash) & mask;
    while (slots[slot + 2] !== 0) slot = (slot + SLOT) & mask;
    slots[slot] = hash;
    slots[slot + 1] = start;
    slots[slot + 2] = length;
    slots[slot + 3] = value;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 4);
    for (let slot = 0; slot < old.length; slot += SLOT) {
      if (old[slot + 2] === 0) continue;
      this.#place(old[slot] as number, old[slot + 1] as number, old[slot + 2] as number, old[slot + 3] as number);
    }
  }
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = nextHash(hash, text.charCodeAt(at));
  return hash;
}

function firstSlot(hash: number): number {
  return (hash ^ (hash >>> 15)) << 2;
}
