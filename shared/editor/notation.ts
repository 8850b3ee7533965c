import { type Field, isDataField, type Subfield } from '#shared/marc/record.ts';

export const DELIMITER = '‡';
export const BLANK = '_';

/** Columns of a line such as `245 10 ‡aTides`. A control field has spaces where the indicators would be. */
export const INDICATORS_AT = 4;
export const DATA_AT = 7;

const FIRST_STAND_IN = 0xf000;
const LAST_STAND_IN = 0xf7ff;
export const STAND_INS = /[\uf000-\uf7ff]/g;
const RESERVED = /[\n‡\uf000-\uf7ff]/g;

/**
 * A field as one line of text and back, exactly. Whatever the line cannot hold as itself (a `‡` or a line break in
 * data, an indicator of two characters) is given a private-use character, which this object remembers.
 */
export class Notation {
  readonly #meanings: string[] = [];

  /** What a stand-in stands for; undefined for any other character. */
  meaning(character: string): string | undefined {
    return this.#meanings[character.charCodeAt(0) - FIRST_STAND_IN];
  }

  encode(text: string): string {
    return text.replace(RESERVED, (character) => this.#standIn(character));
  }

  decode(text: string): string {
    return text.replace(STAND_INS, (character) => this.meaning(character) ?? character);
  }

  line(field: Field): string {
    const cells = field.tag.length === 3 ? field.tag.split('') : [field.tag, '', ''];
    const tag = cells.map((cell) => this.#headerCell(cell)).join('');
    if (!isDataField(field)) return `${tag}    ${this.encode(field.value)}`;
    return `${tag} ${this.#headerCell(field.ind1)}${this.#headerCell(field.ind2)} ${this.subfields(field.subfields)}`;
  }

  subfields(subfields: readonly Subfield[]): string {
    return subfields
      .map(({ code, value }) => DELIMITER + (code === '' && value === '' ? '' : this.#cell(code) + this.encode(value)))
      .join('');
  }

  field(line: string): Field {
    const header = (from: number, to: number): string => this.decode(line.slice(from, to).replaceAll(BLANK, ' '));
    const [tag, data] = [header(0, 3), line.slice(DATA_AT)];
    if (isControlLine(line)) return { tag, value: this.decode(data) };
    const [lead, ...parts] = data.split(DELIMITER);
    const subfields = parts.map((part) => {
      const [code = ''] = part;
      return { code: this.decode(code), value: this.decode(part.slice(code.length)) };
    });
    // As in Connexion, text before the first delimiter is $a.
    if (lead) subfields.unshift({ code: 'a', value: this.decode(lead) });
    return { tag, ind1: header(4, 5), ind2: header(5, 6), subfields };
  }

  #headerCell(text: string): string {
    return text === ' ' ? BLANK : text === BLANK ? this.#standIn(text) : this.#cell(text);
  }

  #cell(text: string): string {
    return /^[ -~]$/.test(text) ? text : this.#standIn(text);
  }

  #standIn(text: string): string {
    const known = this.#meanings.indexOf(text);
    const code = FIRST_STAND_IN + (known < 0 ? this.#meanings.push(text) - 1 : known);
    if (code > LAST_STAND_IN) throw new Error('This record has too many different private-use characters to be shown.');
    return String.fromCharCode(code);
  }
}

export function isControlLine(line: string): boolean {
  return line.charAt(INDICATORS_AT) === ' ';
}

/** Where a subfield lies in its line. Its value begins at `valueAt`, after the delimiter and the code. */
export interface Span {
  from: number;
  valueAt: number;
  to: number;
  code: string;
}

export function subfieldSpans(line: string): Span[] {
  if (isControlLine(line)) return [];
  return Array.from(line.slice(DATA_AT).matchAll(/‡([^‡]?)[^‡]*|[^‡]+/gu), ({ 0: text, 1: code, index }) => {
    const from = DATA_AT + index;
    return {
      from,
      valueAt: code === undefined ? from : from + 1 + code.length,
      to: from + text.length,
      code: code ?? 'a',
    };
  });
}

/** The subfield that a cursor is in. At the end of one it is still in that one. */
export function spanAt(spans: readonly Span[], column: number): number {
  return Math.max(
    spans.findLastIndex(({ from }) => from < column),
    Math.min(0, spans.length - 1),
  );
}

/** A field for other programs and for people: `245 10 ‡a Tides / ‡c Ana Lee.` */
export function fieldText(field: Field): string {
  if (!isDataField(field)) return `${field.tag}    ${field.value}`;
  const subfields = field.subfields.map(({ code, value }) => `${DELIMITER}${code} ${value}`);
  return `${field.tag} ${(field.ind1 + field.ind2).replaceAll(' ', BLANK)} ${subfields.join(' ')}`;
}
