import { type Entry, KIND_LABELS } from '#shared/catalog/entry.ts';
import { isDataField, subfieldValues } from '#shared/marc/record.ts';
import { type CopyValues, copyOf, fullCallNumber, joinWords, volumeOf } from './copy.ts';

/** `QA76 .A1 v.2 c.3`. The first copy is not marked as one. */
export function shelfMark(values: CopyValues): string {
  const copy = /^(c\.? ?)?0*[01]$/i.test(values.copyNumber ?? '') ? '' : values.copyNumber?.replace(/^(?=\d)/, 'c.');
  const [callNumber, volume] = [fullCallNumber(values), volumeOf(values)];
  return joinWords(callNumber, callNumber.endsWith(` ${volume}`) ? '' : volume, copy);
}

/** An item or holdings record in one line: `0042 · QA76 .A1 · MAIN / GEN`. */
export function describeCopy(entry: Pick<Entry, 'kind' | 'schema' | 'record'>): string {
  const { values } = copyOf(entry);
  const place = [values.library, values.location].filter(Boolean).join(' / ');
  return [values.barcode, shelfMark(values), place].filter(Boolean).join(' · ') || KIND_LABELS[entry.kind].one;
}

const MAIN_ENTRY: Partial<Record<Entry['schema'], RegExp>> = { marc21: /^1[01][01]$/, unimarc: /^7[012]0$/ };

/** The name that a title is shelved under. */
export function mainAuthor({ schema, record }: Pick<Entry, 'schema' | 'record'>): string {
  const field = record.fields.find(({ tag }) => (MAIN_ENTRY[schema] ?? /^(creator|contributor\.author)$/).test(tag));
  if (!field) return '';
  const parts = isDataField(field) ? subfieldValues(field, 'ab') : [field.value];
  return parts
    .map((part) => part.trim().replace(/,$/, ''))
    .join(schema === 'unimarc' ? ', ' : ' ')
    .replace(/(?<=[\p{Ll}\p{M}]{2})\.$/u, '');
}
