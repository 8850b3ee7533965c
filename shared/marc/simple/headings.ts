import words from '#resources/templates/simple.json' with { type: 'json' };
import { COUNTRIES } from '#shared/marc/codes.ts';
import type { DataField, Subfield } from '#shared/marc/record.ts';
import { personalName } from './names.ts';
import { bare, type Punctuation, spliced } from './punctuation.ts';

/** How the text of a heading lies in a field. */
export interface HeadingStyle {
  type: 'person' | 'body' | 'term';
  unimarc?: boolean;
  /** The codes of a form, general, period and place subdivision, if it takes any. */
  subdivisions?: string;
  /** Letter codes that are no part of the heading, such as the relator's. */
  outside?: string;
  punctuation?: Punctuation;
}

const FORMS = new Set(words.formSubdivisions.map((form) => form.toLowerCase()));
const DASH = /\s*(?:--|—)\s*/;

function belongs({ code }: Subfield, { outside = '' }: HeadingStyle): boolean {
  return /^[a-z]$/.test(code) && !outside.includes(code);
}

/** The main part of a heading, and then each subdivision. */
function segments(field: DataField, style: HeadingStyle): Subfield[][] {
  const result: Subfield[][] = [];
  for (const subfield of field.subfields) {
    if (!belongs(subfield, style) || subfield.value === '') continue;
    if (result.length === 0 || style.subdivisions?.includes(subfield.code)) result.push([]);
    result.at(-1)?.push(subfield);
  }
  return result;
}

function textOf(segment: Subfield[], { unimarc, type }: HeadingStyle): string {
  const values = segment.map(({ value }) => value.trim());
  return unimarc ? values.map(bare).join(type === 'person' ? ', ' : '. ') : bare(values.join(' '));
}

/** "Whaling -- Fiction". A field with only a template's subdivision has no heading yet. */
export function headingText(field: DataField, style: HeadingStyle): string {
  const parts = segments(field, style);
  if (style.subdivisions?.includes(parts[0]?.[0]?.code ?? '-') && field.subfields[0]?.value === '') return '';
  return parts.map((segment) => textOf(segment, style)).join(' -- ');
}

function subdivisionCode(text: string, codes: string): string {
  const plain = text.toLowerCase().replace(/\.$/, '');
  if (FORMS.has(plain)) return codes.charAt(0);
  if (/^(to )?\d{3,4}\b|^\d+(st|nd|rd|th) century$|, \d{3,4}(-\d*)?$/.test(plain)) return codes.charAt(2);
  const place = /^(great britain|europe|asia|africa)$/.test(plain);
  return codes.charAt(place || COUNTRIES.current().some(({ name }) => name.toLowerCase() === plain) ? 3 : 1);
}

function personSubfields(text: string, direct: boolean, unimarc: boolean | undefined): [string, string][] {
  const { name, fuller, title, dates } = personalName(text, direct);
  if (!unimarc) return Object.entries({ a: name, q: fuller, c: title, d: dates });
  const [surname = '', ...forenames] = name.split(/,\s*/);
  return Object.entries({ a: surname, b: forenames.join(', '), g: fuller.slice(1, -1), c: title, f: dates });
}

/** Subfields at either end that the new text still has keep their codes; what lies between is read afresh. */
function mainSubfields(text: string, old: Subfield[], style: HeadingStyle, direct: boolean): Subfield[] {
  const [first, last] = [old[0], old.at(-1)];
  if (first && last && old.length > 1 && !style.unimarc) {
    const ending = ` ${bare(last.value)}`;
    if (text.endsWith(ending)) {
      const head = mainSubfields(bare(text.slice(0, -ending.length)), old.slice(0, -1), style, direct);
      return [...head, { code: last.code, value: bare(last.value) }];
    }
    const opening = `${old
      .slice(0, -1)
      .map(({ value }) => value.trim())
      .join(' ')} `;
    if (text.startsWith(opening) && (style.type !== 'person' || !/[cdq]/.test(last.code))) {
      return [...old.slice(0, -1), { code: last.code, value: text.slice(opening.length) }];
    }
  }
  const pairs = style.type === 'person' ? personSubfields(text, direct, style.unimarc) : [['a', text]];
  return pairs.flatMap(([code = 'a', value]) => (value ? [{ code, value }] : []));
}

function letters(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

/** Writes a heading's text. Relators and sources stay; an authority's number goes once the words are others. */
export function withHeading(field: DataField, text: string, style: HeadingStyle, punctuate: boolean): DataField {
  const old = headingText(field, style) ? segments(field, style) : [];
  const [main = '', ...rest] = (style.subdivisions ? text.split(DASH) : [text]).filter(Boolean);
  const [oldMain = [], ...oldRest] = old;
  const direct = style.type === 'person' && oldMain.length > 0 && (style.unimarc ? field.ind2 : field.ind1) === '0';
  const run = [
    ...(main === textOf(oldMain, style)
      ? oldMain.map((each) => (each === oldMain.at(-1) ? { ...each, value: bare(each.value) } : each))
      : mainSubfields(main, oldMain, style, direct)),
    ...rest.map((value) => {
      const known = oldRest.find((segment) => textOf(segment, style) === value)?.[0]?.code;
      return { code: known ?? subdivisionCode(value, style.subdivisions ?? ''), value };
    }),
  ];
  const stale = letters(text) === letters(headingText(field, style)) ? '' : style.unimarc ? '39' : '019';
  const others = field.subfields.filter((each) => !belongs(each, style) && !(each.code && stale.includes(each.code)));
  const start = field.subfields.findIndex((each) => belongs(each, style));
  const at = others.filter((each) => field.subfields.indexOf(each) < start).length;
  // A qualifier in parentheses follows its name with no comma.
  const rules = punctuate ? style.punctuation : undefined;
  const qualified = run.some(({ code, value }) => code === 'c' && value.startsWith('('));
  const before = { ...rules?.before, ...(qualified && { c: '' }) };
  const subfields = spliced(others, at, 0, run, rules && { ...rules, before });
  const lead = others.slice(0, at);
  const written = { ...field, subfields: [...lead, ...subfields.slice(at)] };
  if (style.type !== 'person' || field.ind1 === '3' || main === textOf(oldMain, style)) return written;
  if (style.unimarc) return { ...written, ind2: run.some(({ code }) => code === 'b') ? '1' : '0' };
  return { ...written, ind1: !direct && bare(run[0]?.value ?? '').includes(',') ? '1' : '0' };
}

/** The style of a MARC 21 heading, by the last two digits of its tag. */
export function marc21Style(tag: string, { subdivided = false, end = '.' } = {}): HeadingStyle {
  const kind = tag.slice(1);
  const relator = kind === '11' ? 'j' : 'e';
  const before: Record<string, string> =
    kind === '00' ? { c: ',', d: ',', t: '.' } : kind === '10' ? { b: '.', t: '.' } : {};
  return {
    type: kind === '00' ? 'person' : kind === '10' || kind === '11' ? 'body' : 'term',
    subdivisions: subdivided ? 'vxyz' : undefined,
    outside: `${relator}iuw`,
    punctuation: { order: `abqcd${relator}`, before: { ...before, [relator]: ',' }, end, trailing: 'iw' },
  };
}
