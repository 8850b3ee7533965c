/**
 * A text as bytes, four to a number, so that it is hashed, compared and sorted without being a string. The numbers of two
 * texts are in the order of the texts. No byte is 0, which pads the last number.
 */
export class PackedText {
  numbers = new Uint32Array(64);
  #bytes = new Uint8Array(this.numbers.buffer);
  #length = 0;

  /** Makes room for a text of this many characters, and starts it. */
  start(most: number): void {
    if (most >= this.numbers.length) {
      this.numbers = new Uint32Array(most * 2);
      this.#bytes = new Uint8Array(this.numbers.buffer);
    }
    this.#length = 0;
  }

  push(code: number): void {
    const bytes = this.#bytes;
    // The first byte of a number is its highest, which is stored last.
    if (code < 0x7f) {
      bytes[this.#length++ ^ 3] = code + 1;
    } else {
      bytes[this.#length++ ^ 3] = 0x80 | (code >>> 14);
      bytes[this.#length++ ^ 3] = 0x80 | (code >>> 7);
      bytes[this.#length++ ^ 3] = 0x80 | code;
    }
  }

  set(text: string): this {
    this.start(text.length);
    for (let at = 0; at < text.length; at++) this.push(text.charCodeAt(at));
    return this;
  }

  /** Takes the characters from `start` to the next space, and says where that is. */
  setRun(text: string, start: number): number {
    const { length } = text;
    this.start(length - start);
    const { numbers } = this;
    // Every word passes here. Plain letters are gathered in a register, since reading bytes back as a number stalls.
    let end = start;
    let number = 0;
    for (; end < length; end++) {
      const code = text.charCodeAt(end);
      if (code <= 0x20) break;
      if (code >= 0x7f) return this.#setAnyRun(text, start);
      number = (number << 8) | (code + 1);
      if (((end - start) & 3) === 3) numbers[(end - start) >> 2] = number;
    }
    const spare = (start - end) & 3;
    if (spare > 0) numbers[(end - start) >> 2] = number << (8 * spare);
    this.#length = end - start + spare;
    return end;
  }

  #setAnyRun(text: string, start: number): number {
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= 0x20 || (code >= 0xa0 && /\s/.test(text.charAt(end)))) break;
      this.push(code);
    }
    return end;
  }

  /** Ends the text, and says how many numbers it fills. */
  end(): number {
    while (this.#length & 3) this.#bytes[this.#length++ ^ 3] = 0;
    return this.#length >> 2;
  }
}

/** Writes the characters of a packed text from `start`, and returns the place after them. */
export function unpack(numbers: Int32Array, from: number, to: number, characters: Uint16Array, start: number): number {
  let at = start;
  let code = 0;
  let missing = 3;
  for (let place = from * 4; place < to * 4; place++) {
    const byte = ((numbers[place >> 2] as number) >>> (24 - 8 * (place & 3))) & 0xff;
    if (byte >= 0x80) {
      code = (code << 7) | (byte & 0x7f);
      if (--missing > 0) continue;
      characters[at++] = code;
      missing = 3;
      code = 0;
    } else if (byte > 0) {
      characters[at++] = byte - 1;
    }
  }
  return at;
}
