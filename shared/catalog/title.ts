import { type Field, isDataField, type MarcRecord, subfieldValues } from '#shared/marc/record.ts';
import { type Entry, isMarcSchema, KIND_LABELS } from './entry.ts';

/** Where a record's name is: patterns of tags in order of preference, and the subfields to take. */
type Places = readonly (readonly [tag: RegExp, codes: string])[];

const HEADING_CODES = 'abcdfghklmnopqrstvxyz';
const TITLE_CODES = 'aehi';
const PLACES: Record<string, Places> = {
  'marc21 bib': [
    [/^245$/, 'abknp'],
    [/^(130|24\d)$/, 'a'],
  ],
  'marc21 authority': [[/^1\d\d$/, HEADING_CODES]],
  'unimarc bib': [[/^200$/, TITLE_CODES]],
  'unimarc authority': [[/^2\d\d$/, `${HEADING_CODES}j`]],
  holdings: [[/^852$/, 'bchi']],
  other: [
    [/^title$/, 'a'],
    [/^(name|barcode|callNumber)$/, 'a'],
  ],
};

/** A short name for a record of any kind, for tabs, messages and the history. */
export function titleOf({ kind, schema, record }: Pick<Entry, 'kind' | 'schema' | 'record'>): string {
  const places = isMarcSchema(schema) ? (PLACES[`${schema} ${kind}`] ?? PLACES[kind]) : PLACES.other;
  const title = firstText(record, places ?? [], schema === 'unimarc')
    // Marks around non-filing words, and the punctuation that led to the next subfield.
    .replace(/[\u0088\u0089\u0098\u009c]/g, '')
    .replace(/^<<([^>]*)>>/, '$1')
    .replace(/[\s/:;,=]+$/, '')
    .replace(/(?<=[\p{Ll}\p{M}\p{N}]{3})\.$/u, '');
  return title || (kind === 'bib' ? 'Untitled' : KIND_LABELS[kind].one);
}

function firstText(record: MarcRecord, places: Places, unimarc: boolean): string {
  for (const [tag, codes] of places) {
    const field = record.fields.find((candidate) => tag.test(candidate.tag));
    const text = field && (unimarc ? punctuated(field, codes) : textOf(field, codes)).trim();
    if (text) return text;
  }
  return '';
}

function textOf(field: Field, codes: string): string {
  return isDataField(field) ? subfieldValues(field, codes).join(' ') : field.value;
}

/** What UNIMARC, which stores no punctuation, shows before a subfield of a title (200) or of a heading. */
function markBefore(code: string, title: boolean): string {
  if (title) return code === 'e' ? ' : ' : code === 'a' ? ' ; ' : '. ';
  return 'jxyz'.includes(code) ? ' -- ' : ', ';
}

function punctuated(field: Field, codes: string): string {
  if (!isDataField(field)) return field.value;
  let text = '';
  for (const { code, value } of field.subfields) {
    const part = value.trim();
    if (part === '' || !codes.includes(code)) continue;
    if (text === '' || part.startsWith(',')) text += part;
    else
      text += (/[,.:;=]$/.test(text) || /^[(<:;=]/.test(part) ? ' ' : markBefore(code, codes === TITLE_CODES)) + part;
  }
  return text;
}
