/** By how many of a word's characters its last number has: their bits, and what adds one to each and a space after them. */
const TAIL_BITS = Int32Array.of(0, 0xff00_0000, 0xffff_0000, 0xffff_ff00);
const TAIL_ADDS = Int32Array.of(0x2100_0000, 0x0121_0000, 0x0101_2100, 0x0101_0121);
const SMALL_LETTERS = 0x2020_2020;

/**
 * A text as bytes, four to a number, so that it is hashed, compared and sorted without being a string. Taken without sign,
 * the numbers of two texts are in the order of the texts. An ASCII character is its code plus one, since 0 pads the last number.
 */
export class PackedText {
  numbers: Int32Array;
  /** Where the text starts in `numbers`, and how many of them it fills. */
  start = 0;
  size = 0;
  hash = 0;

  constructor(room = 512) {
    this.numbers = new Int32Array(room);
  }

  set(text: string): this {
    if (text.length > this.numbers.length) this.numbers = new Int32Array(2 * text.length);
    const { numbers } = this;
    let size = 0;
    let number = 0;
    let filled = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      for (let shift = code < 0x7f ? 0 : 14; shift >= 0; shift -= 7) {
        number = (number << 8) | (code < 0x7f ? code + 1 : 0x80 | ((code >>> shift) & 0x7f));
        if ((++filled & 3) === 0) numbers[size++] = number;
      }
    }
    if (filled & 3) numbers[size++] = number << (8 * (-filled & 3));
    let hash = 0;
    for (let at = 0; at < size; at++) hash = mixed(hash, numbers[at] as number);
    this.start = 0;
    this.size = size;
    this.hash = hash;
    return this;
  }

  /** Bytes as they are, for a key that is never sorted or unpacked. None may be 0. */
  setBytes(bytes: DataView, from: number, to: number): this {
    const last = (to - from) >> 2;
    if (last >= this.numbers.length) this.numbers = new Int32Array(2 * last);
    const { numbers } = this;
    let hash = 0;
    for (let at = 0; at <= last; at++) {
      const number = bytes.getInt32(from + 4 * at) & (at < last ? -1 : (TAIL_BITS[(to - from) & 3] as number));
      numbers[at] = number;
      hash = mixed(hash, number);
    }
    this.start = 0;
    this.size = last + 1;
    this.hash = hash;
    return this;
  }

  /** Puts a word of ASCII letters and digits at `start`, in lower case and with a space after it. */
  setWord(bytes: DataView, from: number, length: number): this {
    const { numbers, start } = this;
    const last = length >> 2;
    let hash = 0;
    for (let at = 0; at < last; at++) {
      const number = ((bytes.getInt32(from + 4 * at) | SMALL_LETTERS) + 0x0101_0101) | 0;
      numbers[start + at] = number;
      hash = mixed(hash, number);
    }
    const rest = (bytes.getInt32(from + 4 * last) | SMALL_LETTERS) & (TAIL_BITS[length & 3] as number);
    const number = (rest + (TAIL_ADDS[length & 3] as number)) | 0;
    numbers[start + last] = number;
    this.size = last + 1;
    this.hash = mixed(hash, number);
    return this;
  }

  /** Of a text from `setWord`, where only a digit has bit 4 without bit 6. */
  get hasDigit(): boolean {
    let digits = 0;
    for (let at = this.start; at < this.start + this.size; at++) {
      const number = this.numbers[at] as number;
      digits |= number & ~(number >> 2) & 0x1010_1010;
    }
    return digits !== 0;
  }
}

/** It keeps to 30 bits, which V8 holds in a field without boxing. */
function mixed(hash: number, number: number): number {
  const once = Math.imul(hash ^ number, 0x21f0_aaad);
  const twice = Math.imul(once ^ (once >>> 16), 0x735a_2d97);
  return (twice ^ (twice >>> 15)) & 0x3fff_ffff;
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
