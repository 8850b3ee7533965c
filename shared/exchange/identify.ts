import type { Kind } from '#shared/catalog/entry.ts';
import { controlValue, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { tagNumber } from '#shared/marc/tags.ts';

export type MarcSchema = 'marc21' | 'unimarc';

/** The general processing data that a UNIMARC record has in 100 $a: a date and then codes, never a name. */
const CODED_DATA = /^[\d -]{8}[a-z|#\d -].{9,}/;

/** Tags that speak for UNIMARC (above 0) or for MARC 21 (below), since the other schema lacks them or seldom has them. */
const TAG_EVIDENCE = Object.assign(new Int8Array(1001), {
  40: -1,
  101: 2,
  102: 1,
  120: 1,
  152: 2,
  170: 1,
  171: 2,
  200: 3,
  215: 1,
  245: -3,
  252: 2,
  801: 2,
  852: -1,
});

export function schemaOf(record: MarcRecord): MarcSchema {
  let evidence = record.leader.endsWith('450 ') ? 1 : 0;
  if ((controlValue(record, '008')?.length ?? 0) >= 32) evidence -= 3;
  for (const field of record.fields) {
    const number = tagNumber(field.tag);
    if (number >= 0) evidence += TAG_EVIDENCE[number] as number;
    if (number === 100 && isDataField(field)) evidence += CODED_DATA.test(field.subfields[0]?.value ?? '') ? 4 : -2;
  }
  return evidence > 1 ? 'unimarc' : 'marc21';
}

export function kindOf(record: MarcRecord, schema: MarcSchema): Kind {
  const type = record.leader.charAt(6);
  if (schema === 'marc21') return type === 'z' ? 'authority' : /[uvxy]/.test(type) ? 'holdings' : 'bib';
  if (/[xyz]/.test(type)) return 'authority';
  // UNIMARC holdings use the same letters in Leader/06 as books do, but have a location where a book has a title.
  const has = (tags: RegExp): boolean => record.fields.some(({ tag }) => tags.test(tag));
  return has(/^(17[01]|25[26])$/) && !has(/^200$/) ? 'holdings' : 'bib';
}
