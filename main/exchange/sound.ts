import { type Entry, isMarcSchema, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { inMarc } from '#shared/dublin-core/crosswalk.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { indicatorOf, mapText, quoted, someText, soundLeader } from '#shared/exchange/repair.ts';
import { type Field, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { Unfit } from './format.ts';

const HALF_CHARACTER = /\p{Cs}/u;

/** The entry's record, which must be MARC or have a crosswalk to it. */
export function marcOf(entry: Entry, warn: Warn): MarcRecord {
  const { schema, record } = inMarc(entry, warn);
  if (isMarcSchema(schema)) return record;
  if (schema === 'onixpl' || schema === 'pdf')
    throw new Unfit('it is a licence. List it in a spreadsheet, or save a copy of its file (marcdesk license ID)');
  throw new Unfit(`it is a ${SCHEMA_LABELS[schema]} record, not a MARC one. Write it as a spreadsheet`);
}

function soundField(field: Field, warn: Warn): Field {
  const { tag } = field;
  if (!/^[ -~]{3}$/.test(tag))
    throw new Unfit(
      `the tag ${quoted(tag)} is not three letters or digits. Correct it, or write the record as MARCXML`,
    );
  if (!isDataField(field)) return field;
  for (const { code, value } of field.subfields) {
    if (code.length === 1 || (code === '' ? value === '' : [...code].length === 1)) continue;
    throw new Unfit(
      `in field ${tag}, the subfield code ${quoted(code)} is not one character. Correct it, or write the record as MARCXML`,
    );
  }
  if (field.ind1.length === 1 && field.ind2.length === 1) return field;
  return { ...field, ind1: indicatorOf(tag, field.ind1, warn), ind2: indicatorOf(tag, field.ind2, warn) };
}

/** The record as formats of fixed positions need it: a whole leader, and tags, indicators and codes of their sizes. */
export function sound(entry: Entry, warn: Warn): MarcRecord {
  const { leader, fields } = marcOf(entry, warn);
  const record = { leader: soundLeader(leader, warn), fields: fields.map((field) => soundField(field, warn)) };
  if (!someText(record, HALF_CHARACTER)) return record;
  return mapText(record, (text, tag) => {
    if (!text.isWellFormed()) warn(`In field ${tag}, half of a character was written as \ufffd.`);
    return text.toWellFormed();
  });
}
