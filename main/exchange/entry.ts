import type { Entry } from '#shared/catalog/entry.ts';
import { kindOf, schemaOf } from '#shared/exchange/identify.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { mapText, quoted, someText, withCoding } from '#shared/exchange/repair.ts';
import { isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { MAYBE_DOUBLE, undoDoubleEncoding } from './encoding/double.ts';
import type { FoundRecord } from './format.ts';

/** How each warning about doubly encoded text begins. */
export const DOUBLE_ENCODING = 'The text is UTF-8 encoded twice (doubly encoded)';

/** UNIMARC names its character sets in 100 $a, at a place that depends on the kind of record. 50 is Unicode. */
function declaringUnicode(record: MarcRecord, at: number, warnings: string[]): MarcRecord {
  const fields = record.fields.map((field) => {
    if (field.tag !== '100' || !isDataField(field)) return field;
    const subfields = field.subfields.map(({ code, value }) => {
      if (code !== 'a' || value.length < at + 4 || value.startsWith('50', at)) return { code, value };
      warnings.push(
        `The character sets in 100 $a, ${quoted(value.slice(at, at + 8))}, were changed to 50, since the text is now Unicode.`,
      );
      return { code, value: value.slice(0, at) + '50'.padEnd(Math.min(8, value.length - at)) + value.slice(at + 8) };
    });
    return { ...field, subfields };
  });
  return { ...record, fields };
}

function withoutDoubleEncoding(record: MarcRecord, repair: boolean, warnings: string[]): MarcRecord {
  let example: string | undefined;
  const repaired = mapText(record, (text, tag) => {
    const undone = undoDoubleEncoding(text);
    if (undone === text) return text;
    const from = Math.max(0, text.search(MAYBE_DOUBLE) - 15);
    example ??= `in field ${tag}, ${quoted(text.slice(from))} ${repair ? 'was repaired to' : 'should be'} ${quoted(undone.slice(from))}`;
    return undone;
  });
  if (!example) return record;
  const offer = ' It was left as it is. To repair it, choose "Repair doubly encoded text" (--repair-double-encoding).';
  warnings.push(`${DOUBLE_ENCODING}: ${example}.${repair ? '' : offer}`);
  return repair ? repaired : record;
}

/** A MARC record as an entry: its kind and schema worked out, and a warning for what any catalog would miss in it. */
export function entryOf(found: FoundRecord, options: ReadOptions): Entry {
  const { warnings } = found;
  let { record } = found;
  const schema = found.made ? 'marc21' : (options.schema ?? schemaOf(record));
  const kind = kindOf(record, schema);
  if (!found.ascii && someText(record, MAYBE_DOUBLE))
    record = withoutDoubleEncoding(record, options.repairDoubleEncoding ?? false, warnings);
  if (found.recoded && schema === 'unimarc')
    record = declaringUnicode(record, kind === 'bib' ? 26 : kind === 'authority' ? 13 : 12, warnings);
  if (found.recoded && schema === 'marc21') record = { ...record, leader: withCoding(record.leader, 'a') };
  const type = record.leader.charAt(6);
  if (kind === 'bib' && !/[a-gi-mo-rt]/.test(type)) {
    warnings.push(
      `Leader/06 is ${type === ' ' ? 'blank' : quoted(type)}, which is no type of record. It was read as a bibliographic record.`,
    );
  }
  const missing = (schema === 'marc21' ? ['001', '008'] : ['001']).filter(
    (tag) => !record.fields.some((field) => field.tag === tag),
  );
  if (missing.length > 0 && !found.made) warnings.push(`The record has no ${missing.join(' and no ')}.`);
  return found.original && record === found.record
    ? { kind, schema, record, original: found.original }
    : { kind, schema, record };
}
