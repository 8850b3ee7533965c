/**
 * How a record is stored: UTF-8 text that has the leader and then a row for each field. A row is a tag and a value, or a
 * tag, two indicators and each subfield's code and value. A `UNIT_END` follows each unit of a row but the last, which a
 * `ROW_END` follows, or in the last row a `BODY_END`. Unlike ISO 2709 it has no size limit and holds any character.
 */
import { Failure } from '#shared/api/failure.ts';
import { type Field, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import { internedTag } from '#shared/marc/tags.ts';
import { DAMAGED } from './faults.ts';

export const BODY_END = 0x1d;
export const ROW_END = 0x1e;
export const UNIT_END = 0x1f;
/**
 * Stands for itself, one of the three ends, a null or half a surrogate pair. The character's code follows in four hexadecimal
 * digits, from `\x01` for 0 to `\x10` for F, so that a search takes the whole for white space.
 */
const ESCAPE = 0x1c;
const ESCAPED = /\x1c[\x01-\x10]{4}/g;
const ESCAPED_BYTES = 5;

let bytes = new Uint8Array(2 ** 16);

/** The next call overwrites these bytes. Store them with `CAST(? AS TEXT)`. */
export function encodeBody({ leader, fields }: MarcRecord): Uint8Array {
  let at = put(leader, 0);
  for (const field of fields) {
    bytes[at - 1] = ROW_END;
    at = put(field.tag, at);
    if (isDataField(field)) {
      at = put(field.ind2, put(field.ind1, at));
      for (const { code, value } of field.subfields) at = put(value, put(code, at));
    } else {
      at = put(field.value, at);
    }
  }
  bytes[at - 1] = BODY_END;
  return bytes.subarray(0, at);
}

/** Writes a unit and its end, and returns the place after them. */
function put(text: string, start: number): number {
  const { length } = text;
  if (start + length * ESCAPED_BYTES >= bytes.length) grow(start + length * ESCAPED_BYTES);
  const into = bytes;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code > 0x7f) return putAny(text.slice(at), start + at);
    into[start + at] = code;
  }
  into[start + length] = UNIT_END;
  return start + length + 1;
}

function putAny(text: string, start: number): number {
  const escaped = text.replace(/[\0\x1c-\x1f\p{Cs}]/gu, (character) =>
    String.fromCharCode(ESCAPE, ...[12, 8, 4, 0].map((shift) => 1 + ((character.charCodeAt(0) >> shift) & 15))),
  );
  const end = start + Buffer.from(bytes.buffer).write(escaped, start);
  bytes[end] = UNIT_END;
  return end + 1;
}

function grow(least: number): void {
  const old = bytes;
  bytes = new Uint8Array(2 * least);
  bytes.set(old);
}

export function decodeBody(body: string): MarcRecord {
  const last = body.length - 1;
  // SQLite does not notice when the last page of a long value is wiped.
  if (body.charCodeAt(last) !== BODY_END) throw new Failure('storage', DAMAGED);
  const fields: Field[] = [];
  const first = endOf(body, '\x1e', 0, last);
  for (let start = first + 1; start < last; ) {
    const end = endOf(body, '\x1e', start, last);
    fields.push(decodeField(body, start, end));
    start = end + 1;
  }
  const record = { leader: body.slice(0, first), fields };
  return body.includes('\x1c') ? unescaped(record) : record;
}

/** The field whose row starts here, in a body without escapes. */
export function fieldAt(body: string, start: number): Field {
  return decodeField(body, start, endOf(body, '\x1e', start, body.length - 1));
}

function endOf(body: string, mark: string, start: number, limit: number): number {
  const found = body.indexOf(mark, start);
  return found < 0 || found > limit ? limit : found;
}

/** The same for an indicator or a code, which is nearly always one character. */
function endOfShort(body: string, start: number, limit: number): number {
  const usual = body.charCodeAt(start + 1) === UNIT_END && body.charCodeAt(start) > UNIT_END;
  return usual ? start + 1 : endOf(body, '\x1f', start, limit);
}

function unit(body: string, start: number, end: number): string {
  return end === start + 1 ? body.charAt(start) : body.slice(start, end);
}

function decodeField(body: string, start: number, end: number): Field {
  const interned = body.charCodeAt(start + 3) === UNIT_END ? internedTag(body, start) : undefined;
  const tag = interned ?? body.slice(start, endOf(body, '\x1f', start, end));
  const first = start + tag.length + 1;
  const firstEnd = endOfShort(body, first, end);
  if (firstEnd === end) return { tag, value: body.slice(first, end) };
  const secondEnd = endOfShort(body, firstEnd + 1, end);
  let subfields: Subfield[] | undefined;
  for (let at = secondEnd; at < end; ) {
    const codeEnd = endOfShort(body, at + 1, end);
    const code = unit(body, at + 1, codeEnd);
    at = endOf(body, '\x1f', codeEnd + 1, end);
    const subfield = { code, value: body.slice(codeEnd + 1, at) };
    // An array that is pushed to takes room for 17, and half of all fields have one subfield.
    if (subfields) subfields.push(subfield);
    else subfields = [subfield];
  }
  return {
    tag,
    ind1: unit(body, first, firstEnd),
    ind2: unit(body, firstEnd + 1, secondEnd),
    subfields: subfields ?? [],
  };
}

function unescaped(record: MarcRecord): MarcRecord {
  const character = (digits: string): string =>
    String.fromCharCode([1, 2, 3, 4].reduce((code, at) => code * 16 + digits.charCodeAt(at) - 1, 0));
  return JSON.parse(JSON.stringify(record), (_, value: unknown) =>
    typeof value === 'string' ? value.replace(ESCAPED, character) : value,
  );
}
