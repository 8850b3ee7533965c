import type { Field } from '#shared/marc/record.ts';
import { BODY_END, decodeBody, fieldAt, ROW_END, UNIT_END } from './body.ts';

/** Steps through the units of a stored record's bytes, and makes a field of a row only when it is asked for. */
export class BodyCursor {
  readonly bytes: Buffer;
  /** Where the next unit starts. */
  at = 0;
  #row = 0;
  #field: Field | undefined;
  /** Undefined unless its characters are its bytes and none is escaped. */
  readonly #plain: string | undefined;

  constructor(bytes: Buffer) {
    const text = bytes.toString();
    this.bytes = bytes;
    this.#plain = text.length === bytes.length && !text.includes('\x1c') ? text : undefined;
    this.skip();
  }

  get leader(): string {
    return this.#plain?.slice(0, this.#endOfUnit(0)) ?? decodeBody(this.#rowText(0)).leader;
  }

  /** Once the row before has been passed, says whether there is another. */
  nextRow(): boolean {
    this.#row = this.at;
    this.#field = undefined;
    return this.at < this.bytes.length;
  }

  /** Where the row starts. */
  get row(): number {
    return this.#row;
  }

  /** The row's tag if it is three digits, or else -1. */
  get tagNumber(): number {
    const { bytes } = this;
    let number = 0;
    for (let at = this.#row; at < this.#row + 3; at++) {
      const digit = (bytes[at] as number) - 0x30;
      if (digit >>> 0 > 9) return -1;
      number = number * 10 + digit;
    }
    return bytes[this.#row + 3] === UNIT_END ? number : -1;
  }

  get field(): Field {
    this.#field ??= this.#plain
      ? fieldAt(this.#plain, this.#row)
      : (decodeBody(`\x1e${this.#rowText(this.#row)}`).fields[0] as Field);
    return this.#field;
  }

  get inRow(): boolean {
    return this.bytes[this.at - 1] === UNIT_END;
  }

  /** After a tag, it is so in a control field. */
  get atLastUnit(): boolean {
    return this.bytes[this.#endOfUnit(this.at)] !== UNIT_END;
  }

  /** Passes a unit, and gives its byte if it has just one, or else 0. */
  skip(): number {
    const start = this.at;
    this.at = this.#endOfUnit(start) + 1;
    return this.at === start + 2 ? (this.bytes[start] as number) : 0;
  }

  #endOfUnit(start: number): number {
    const { bytes } = this;
    let at = start;
    while (((bytes[at] as number) - BODY_END) >>> 0 > UNIT_END - BODY_END) at++;
    return at;
  }

  /** Ended as a body is. */
  #rowText(start: number): string {
    const end = this.bytes.indexOf(ROW_END, start);
    return `${this.bytes.toString('utf8', start, end < 0 ? this.bytes.length - 1 : end)}\x1d`;
  }
}
