import words from '#resources/templates/simple.json' with { type: 'json' };
import { COUNTRIES } from '#shared/marc/codes.ts';
import type { DataField, Subfield } from '#shared/marc/record.ts';
import { personalName } from './names.ts';
import { bare, type Punctuation, reworded, spliced } from './punctuation.ts';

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
  // Some UNIMARC agencies begin a subfield with the comma that joins it.
  return unimarc
    ? values.map((value) => bare(value).replace(/^,\s*/, '')).join(type === 'person' ? ', ' : '. ')
    : bare(values.join(' '));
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

/** Whether new words are a correction of a subfield's old ones, and so belong under the same code. */
function corrects(old: Subfield, words: string, style: HeadingStyle): boolean {
  const was = bare(old.value);
  if (words.trim() !== words || words === '' || (style.subdivisions && DASH.test(words) && !DASH.test(was)))
    return false;
  if (style.subdivisions?.includes(old.code)) {
    const alike = words.slice(0, 3) === was.slice(0, 3) || words.slice(-4) === was.slice(-4);
    return alike && !FORMS.has(words.toLowerCase());
  }
  // A comma, a date or a parenthesis that comes or goes changes how a name divides.
  const shape = (text: string): string => text.replace(/[^,()\d]/g, '').replace(/\d+/g, '0');
  return (
    style.type !== 'person' ||
    (old.code === 'a' ? shape(words) === shape(was) && /,/.test(words) : shape(words).length <= shape(was).length + 1)
  );
}

/** The subfields with the one that the edit lies within reworded, or undefined if it reaches over several. */
function corrected(field: DataField, text: string, style: HeadingStyle): Subfield[] | undefined {
  const whole = headingText(field, style);
  let from = 0;
  for (const old of whole ? segments(field, style).flat() : []) {
    const was = bare(old.value);
    from = whole.indexOf(was, from);
    const [before, after] = [whole.slice(0, from), whole.slice(from + was.length)];
    const words = text.slice(before.length, Math.max(before.length, text.length - after.length));
    const value =
      text === before + words + after && corrects(old, words, style) ? reworded(old.value, words) : undefined;
    if (value) return field.subfields.map((each) => (each === old ? { code: old.code, value } : each));
    from += was.length;
  }
  return undefined;
}

/** Writes a heading's text. Relators and sources stay; an authority's number goes once the words are others. */
export function withHeading(field: DataField, text: string, style: HeadingStyle, punctuate: boolean): DataField {
  const stale = letters(text) === letters(headingText(field, style)) ? '' : style.unimarc ? '39' : '019';
  const current = { ...field, subfields: field.subfields.filter(({ code }) => !code || !stale.includes(code)) };
  const subfields = corrected(current, text, style);
  return subfields ? { ...field, subfields } : rewritten(current, text, style, punctuate);
}

function rewritten(field: DataField, text: string, style: HeadingStyle, punctuate: boolean): DataField {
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
  const others = field.subfields.filter((each) => !belongs(each, style));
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
