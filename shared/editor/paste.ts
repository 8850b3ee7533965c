import { looksLikeMnemonic, parseMnemonic } from '#shared/exchange/mnemonic.ts';
import { fieldDefinition } from '#shared/marc/definitions/lookup.ts';
import { type Field, isControlTag, type Subfield } from '#shared/marc/record.ts';

/** What a clipboard's text turned out to be. */
export type Pasted =
  | {
      type: 'fields';
      leader?: string;
      fields: Field[] /** Records after the first, which are left out. */;
      more: number;
    }
  /** Part of a field: text for the subfield under the cursor, and then further subfields. */
  | { type: 'text'; text: string; subfields: Subfield[] };

const TAGGED_LINE = /^(\d{3}|LDR|LEADER|Leader)(.*)$/s;
/** A line that does not begin with a tag goes on from the one before. */
const LINE_START = /\n\s*(?=(?:\d{3}|LDR|LEADER|Leader)[\d\\_#\s])/;
const BARE_LEADER = /^(?=\d{5}[a-z]{2}.{17}\n)/;
const INDICATOR = String.raw`([\d\\_# ])`;
/** The ways in which indicators stand between a tag and its text. The first that fits is taken. */
const HEADERS = [
  /^\t([^\t]?)\t([^\t]?)\t/,
  /^[ \t]([\d\\_#])[ \t]([\d\\_#])[ \t]+(?=\S)/,
  new RegExp(`^[ \\t]${INDICATOR}${INDICATOR}(?:[ \\t]+|(?=[‡ǂ$|]))`),
  new RegExp(`^${INDICATOR}${INDICATOR}\\s*`),
  /^[ \t]()()/,
];

/** `$` before a code, but not the sign of a price (`$c$12.95`), nor the code for CJK script that ends a $6. */
const DOLLAR = /(?<!\d\d\/|\$c ?)\$(?=[a-z8]|\d(?!\d*[.,]\d\d(?!\d)))/;

const blanked = (text: string): string => text.replace(/[\\_#^]/g, ' ');

/** Which character is the delimiter in this text. `$` and `|` are one only if it opens the text or stands apart. */
function delimiterOf(text: string): RegExp | undefined {
  if (/[‡ǂ]/.test(text)) return /[‡ǂ]/;
  if (/^\s*\$[a-z\d]/.test(text)) return DOLLAR;
  if (/^\s*_[a-z\d]/.test(text)) return /(?<=^|\n)\s*_(?=[a-z\d])/;
  if (/^\s*\|[a-z\d]|\s\|[a-z\d]\s/.test(text)) return /\|(?=[a-z\d])/;
  return /\s\$[a-z]\s|[.,:;/=]\s?\$[a-z]/.test(text) ? DOLLAR : undefined;
}

function split(text: string, delimiter: RegExp | undefined): { text: string; subfields: Subfield[] } {
  const [lead = '', ...parts] = delimiter ? text.split(delimiter) : [text];
  const joined = (words: string): string => words.replace(/\s*\n\s*/g, ' ');
  // Where codes are set off by spaces, one is dropped. An LCCN's own leading spaces stay.
  const spaced = parts.every((part) => part.length < 2 || part.charAt(1) === ' ');
  const subfields = parts.map((part) => ({
    code: part.charAt(0),
    value: joined(part.slice(spaced ? 2 : 1).trimEnd()),
  }));
  return { text: joined(subfields.length > 0 ? lead.trimEnd() : lead), subfields };
}

/** `650 0 Tides` has lost its blank. The one digit is the first indicator where the tag defines only that one. */
function indicatorsOf(tag: string, [whole = '', ind1, ind2]: RegExpExecArray): [string, string] {
  const [first, second] = [blanked(ind1 || ' '), blanked(ind2 || ' ')];
  const definition = /^ \d +$/.test(whole) ? fieldDefinition({ kind: 'bib', schema: 'marc21' }, tag) : undefined;
  const onlyFirst = definition?.indicators[1].values.every(({ code, obsolete }) => obsolete || code !== second);
  return onlyFirst && first === ' ' ? [second, ' '] : [first, second];
}

function taggedField(line: string, sure: RegExp | undefined): Field | undefined {
  const [, tag = '', rest = ''] = TAGGED_LINE.exec(line) ?? [];
  if (/^(000|L.*)$/.test(tag)) return { tag: 'LDR', value: blanked(rest.replace(/^[\s:]+(?=\S.{21})/, '').slice(-24)) };
  if (isControlTag(tag)) {
    const value = rest.replace(/^[ \t]+/, '');
    return { tag, value: /^00[678]$/.test(tag) ? blanked(value) : value };
  }
  const header = tag ? HEADERS.map((pattern) => pattern.exec(rest)).find(Boolean) : undefined;
  if (!header) return undefined;
  const data = rest.slice(header[0].length);
  const { text, subfields } = split(data, sure ?? delimiterOf(data));
  const [ind1, ind2] = indicatorsOf(tag, header);
  // As in Connexion, text before the first delimiter is $a.
  return { tag, ind1, ind2, subfields: text.trim() ? [{ code: 'a', value: text.trim() }, ...subfields] : subfields };
}

/** A line that could be nothing but a field: it has indicators and a delimiter. */
function isSurelyField(line: string): boolean {
  return /^(LDR|LEADER)\b|^\d{3}[\d\\_# \t]{2,7}[‡ǂ$|][a-z\d]|^\d{3}[\d\\_# \t]{2}.*[‡ǂ][a-z\d]/.test(line);
}

/**
 * Reads pasted text in the notations of MarcEdit, Connexion and Koha. In the midst of a field's text (`inText`),
 * "100 years of rain" is words and not a field.
 */
export function readPasted(clipboard: string, inText: boolean): Pasted {
  const text = clipboard.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  if (looksLikeMnemonic(text)) {
    const [first = '', ...others] = text.trimStart().split(/\n\s*(?==LDR)/);
    return { type: 'fields', ...parseMnemonic(first), more: others.length };
  }
  const lines = text
    .replace(/^\s+|\n\s*$/g, '')
    .replaceAll('\u00a0', ' ')
    .replace(BARE_LEADER, 'LDR ')
    .split(LINE_START);
  const sure = /[‡ǂ]/.test(text) ? /[‡ǂ]/ : undefined;
  const fields = lines.flatMap((line) => taggedField(line, sure) ?? []);
  const tabular = lines.length > 1 && lines.every((line) => /^\d{3}[\d\\_# \t]{2}|^00\d /.test(line));
  if (fields.length === lines.length && (!inText || tabular || lines.some(isSurelyField))) {
    const leaders = fields.flatMap((field, at) => (field.tag === 'LDR' && 'value' in field ? { ...field, at } : []));
    const first = fields.slice(0, leaders[1]?.at).filter(({ tag }) => tag !== 'LDR');
    return { type: 'fields', leader: leaders[0]?.value, fields: first, more: Math.max(0, leaders.length - 1) };
  }
  const coded = sure !== undefined || /^\s*[$|][a-z]|\s[$|][a-z]\s/.test(text);
  return { type: 'text', ...split(text.replace(/^\n+|\n+$/g, ''), coded ? delimiterOf(text) : undefined) };
}
