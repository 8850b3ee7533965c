/** Numbers are written seven bits to a byte, low bits first. */
export function varintSize(value: number): number {
  return value < 0x80 ? 1 : value < 0x4000 ? 2 : value < 0x20_0000 ? 3 : value < 0x1000_0000 ? 4 : 5;
}

/** Returns the place after the number. */
export function writeVarint(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** The same for a number of up to 14 bits, with no branch to guess wrong. It needs room for two bytes. */
export function writeSmall(bytes: Uint8Array, start: number, value: number): number {
  const more = (0x7f - value) >>> 31;
  bytes[start] = value | (more << 7);
  bytes[start + 1] = value >> 7;
  return start + 1 + more;
}

export class VarintReader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  next(): number {
    let byte = this.bytes[this.at++] as number;
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = this.bytes[this.at++] as number;
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }
}

export function toBytes(numbers: ArrayLike<number>): Uint8Array {
  return new Uint8Array(new Uint32Array(numbers).buffer);
}

export function toNumbers(bytes: Uint8Array): Uint32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** A list of whole numbers that grows without making garbage for each. */
export class NumberList {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    // Room costs nothing until it is used, and each copy touches fresh memory.
    const grown = new Int32Array(Math.max(this.values.length * 4, this.length + more));
    grown.set(this.values);
    this.values = grown;
  }

  view(): Int32Array<ArrayBuffer> {
    return this.values.subarray(0, this.length);
  }
}
