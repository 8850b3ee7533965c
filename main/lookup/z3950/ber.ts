/** Z39.50 tags nearly everything by context, so its messages are read and written as trees of numbered parts. */
import { type BaseBlock, Constructed, fromBER, Integer, ObjectIdentifier, Primitive } from 'asn1js';

export type Part = BaseBlock;

const [UNIVERSAL, CONTEXT] = [1, 3];
export const INTEGER = 2;
export const OID = 6;
export const EXTERNAL = 8;
export const SEQUENCE = 16;

export function group(tagNumber: number, ...value: Part[]): Part {
  return new Constructed({ idBlock: { tagClass: CONTEXT, tagNumber }, value });
}

export function sequence(...value: Part[]): Part {
  return new Constructed({ idBlock: { tagClass: UNIVERSAL, tagNumber: SEQUENCE }, value });
}

export function octets(tagNumber: number, content: string | Uint8Array): Part {
  const valueHex = new Uint8Array(typeof content === 'string' ? Buffer.from(content) : content);
  return new Primitive({ idBlock: { tagClass: CONTEXT, tagNumber }, valueHex });
}

export function integer(tagNumber: number, value: number): Part {
  return octets(tagNumber, new Integer({ value }).valueBlock.valueHexView);
}

/** With no tag, it has its universal one. */
export function identifier(value: string, tagNumber?: number): Part {
  const oid = new ObjectIdentifier({ value });
  return tagNumber === undefined ? oid : octets(tagNumber, new Uint8Array(oid.valueBlock.toBER()));
}

export function encode(part: Part): Uint8Array {
  return new Uint8Array(part.toBER());
}

export function decode(bytes: Uint8Array): Part | undefined {
  try {
    const { offset, result } = fromBER(bytes, { maxNodes: 200_000 });
    return offset < 0 ? undefined : result;
  } catch {
    return undefined;
  }
}

export function partsOf(part: Part | undefined): Part[] {
  // For a string that is marked as constructed, the library gives its text and not its pieces.
  const value = part?.idBlock.isConstructed && (part as Constructed).valueBlock.value;
  return Array.isArray(value) ? value : [];
}

export function tagged(parent: Part | undefined, tagNumber: number): Part | undefined {
  return partsOf(parent).find(({ idBlock }) => idBlock.tagClass === CONTEXT && idBlock.tagNumber === tagNumber);
}

export function isUniversal(part: Part | undefined, tagNumber: number): boolean {
  return part?.idBlock.tagClass === UNIVERSAL && part.idBlock.tagNumber === tagNumber;
}

/** BER lets a sender cut a string into pieces. */
export function bytesOf(part: Part | undefined): Buffer {
  if (!part) return Buffer.alloc(0);
  if (part.idBlock.isConstructed) return Buffer.concat(partsOf(part).map(bytesOf));
  const whole = part.valueBeforeDecodeView;
  return Buffer.from(whole.subarray(whole.length - part.lenBlock.length));
}

/** Also a boolean, as 0 or not. */
export function numberOf(part: Part | undefined): number {
  const bytes = bytesOf(part);
  return bytes.length === 0 || bytes.length > 6 ? 0 : bytes.readIntBE(0, bytes.length);
}

/**
 * How long the message at the start of `bytes` is, or undefined until that can be told. The library reads only whole
 * messages, and one of indefinite length ends only where its last part does.
 */
export function messageLength(bytes: Uint8Array): number | undefined {
  let [at, open] = [0, 0];
  do {
    const first = bytes[at++];
    if (first === undefined) return undefined;
    if ((first & 0x1f) === 0x1f) while ((bytes[at++] ?? 0) & 0x80);
    const size = bytes[at++];
    if (size === undefined) return undefined;
    if (size === 0x80) open++;
    else if (first === 0 && size === 0) open--;
    else if (size < 0x80) at += size;
    else {
      const digits = bytes.subarray(at, at + size - 0x80);
      if (digits.length < size - 0x80) return undefined;
      at += digits.length + digits.reduce((length, digit) => length * 256 + digit, 0);
    }
  } while (open > 0);
  return at;
}
