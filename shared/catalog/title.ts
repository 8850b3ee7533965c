import { type Field, isDataField, type MarcRecord, subfieldValues } from '#shared/marc/record.ts';
import { type Entry, isMarcSchema, KIND_LABELS } from './entry.ts';

/** Where a record's name is: patterns of tags in order of preference, and the subfields to take. */
type Places = readonly (readonly [tag: RegExp, codes: string])[];

const HEADING_CODES = 'abcdfghklmnopqrstvxyz';
const PLACES: Record<string, Places> = {
  'marc21 bib': [
    [/^245$/, 'abknp'],
    [/^(130|24\d)$/, 'a'],
  ],
  'marc21 authority': [[/^1\d\d$/, HEADING_CODES]],
  'unimarc bib': [[/^200$/, 'aehi']],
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
  const title = firstText(record, places ?? [])
    // Marks around non-filing words, and the punctuation that led to the next subfield.
    .replace(/[\u0088\u0089\u0098\u009c]/g, '')
    .replace(/[\s/:;,=]+$/, '')
    .replace(/(?<=[\p{Ll}\p{M}\p{N}]{3})\.$/u, '');
  return title || (kind === 'bib' ? 'Untitled' : KIND_LABELS[kind].one);
}

function firstText(record: MarcRecord, places: Places): string {
  for (const [tag, codes] of places) {
    const field = record.fields.find((candidate) => tag.test(candidate.tag));
    const text = field && textOf(field, codes).trim();
    if (text) return text;
  }
  return '';
}

function textOf(field: Field, codes: string): string {
  return isDataField(field) ? subfieldValues(field, codes).join(' ') : field.value;
}
