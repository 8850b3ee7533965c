import { type DataField, type Field, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import { parseCallNumber, SCHEMES } from './call-number.ts';
import { type Copy, type CopyValues, joinWords, volumeOf } from './copy.ts';
import type { CopyField } from './fields.ts';
import { decimalPrice, isoDate, priceFromCents } from './forms.ts';
import type { CopyMapping, MappingRow } from './mapping.ts';

export function isCopyFieldOf(field: Field, mapping: CopyMapping): field is DataField {
  if ((field.tag !== mapping.tag && !mapping.alsoRead.includes(field.tag)) || !isDataField(field)) return false;
  const marks = mapping.marks + (mapping.subfields.find((row) => row.field === 'barcode')?.code ?? '');
  return field.subfields.some(({ code, value }) => code !== '' && marks.includes(code) && value.trim() !== '');
}

/** A record without its copy fields, and the items that they describe. A record with none comes back as it is. */
export function takeCopies(record: MarcRecord, mapping: CopyMapping): { record: MarcRecord; copies: Copy[] } {
  const taken = record.fields.filter((field) => isCopyFieldOf(field, mapping));
  if (taken.length === 0) return { record, copies: [] };
  return {
    record: { ...record, fields: record.fields.filter((field) => !isCopyFieldOf(field, mapping)) },
    copies: taken.map((field) => readCopyField(field, mapping)),
  };
}

export function readCopyField(field: DataField, mapping: CopyMapping): Copy {
  const left = [...field.subfields];
  const values: CopyValues = {};
  for (const row of mapping.subfields) {
    const { caption = '' } = row;
    const at = left.findIndex(({ code, value }) => code === row.code && value.startsWith(caption));
    const value = at < 0 ? undefined : incomingValue(left[at]?.value.slice(caption.length).trim() ?? '', row, mapping);
    if (value === undefined) continue;
    left.splice(at, 1);
    if (value) values[row.field] = joinWords(values[row.field], value);
  }
  // A current library that only repeats the home library would stay behind when the copy is moved.
  for (const { field, otherwise } of mapping.subfields) {
    if (otherwise && values[field] === values[otherwise]) delete values[field];
  }
  return left.length > 0 ? { values, kept: { ils: mapping.ils, subfields: left } } : { values };
}

/** Undefined for a scheme that we have no name for, which is then kept for the ILS. */
function incomingValue(value: string, row: MappingRow, { schemes }: CopyMapping): string | undefined {
  if (row.field === 'scheme')
    return SCHEMES.find((name) => (schemes?.[name] ?? name).toLowerCase() === value.toLowerCase());
  return row.form === 'cents' ? priceFromCents(value) : value;
}

/** Give it values that are already inherited and translated. */
export function writeCopyField(copy: Copy, mapping: CopyMapping): DataField {
  const kept = copy.kept?.ils === mapping.ils ? copy.kept.subfields : [];
  const subfields: Subfield[] = [];
  let left = kept;
  for (const row of mapping.subfields) {
    if (row.field === 'scheme' && kept.some(({ code }) => code === row.code)) {
      // The ILS's own scheme stands until a cataloger chooses another.
      if (!copy.values.scheme) continue;
      left = left.filter(({ code }) => code !== row.code);
    }
    const value = outgoingValue(copy.values, row, mapping);
    if (value) subfields.push({ code: row.code, value: joinWords(row.caption, value) });
  }
  const [ind1 = ' ', ind2 = ' '] = mapping.indicators ?? '';
  return { tag: mapping.tag, ind1, ind2, subfields: [...subfields, ...left] };
}

function outgoingValue(values: CopyValues, row: MappingRow, mapping: CopyMapping): string | undefined {
  if (row.incomingOnly) return undefined;
  if (row.field === 'callNumber') return outgoingCallNumber(values, row, mapping);
  if (row.field === 'scheme') {
    const scheme = values.scheme ?? (values.callNumber && parseCallNumber(values.callNumber).scheme);
    return mapping.schemes ? Object.entries(mapping.schemes).find(([name]) => name === scheme)?.[1] : scheme;
  }
  const own = row.field === 'enumeration' && !sends(mapping, 'chronology') ? volumeOf(values) : values[row.field];
  const value = own || (row.otherwise && values[row.otherwise]);
  if (!value) return undefined;
  if (row.form === 'decimal' || row.form === 'cents') return decimalPrice(value) ?? value;
  return row.form === 'date' ? (isoDate(value) ?? value) : value;
}

/** A prefix, suffix or volume for which the ILS has no subfield goes out as part of the call number. */
function outgoingCallNumber(values: CopyValues, row: MappingRow, mapping: CopyMapping): string | undefined {
  if (!values.callNumber) return undefined;
  const before = sends(mapping, 'callNumberPrefix') ? undefined : values.callNumberPrefix;
  const volume = sends(mapping, 'enumeration') || values.callNumber.endsWith(volumeOf(values)) ? '' : volumeOf(values);
  const after = joinWords(sends(mapping, 'callNumberSuffix') ? undefined : values.callNumberSuffix, volume);
  const split = mapping.subfields.some(({ form }) => form === 'itemPart');
  if (!split) return joinWords(before, values.callNumber, after);
  const { prefix, classification, itemPart } = parseCallNumber(values.callNumber, values.scheme);
  return row.form === 'itemPart' ? joinWords(itemPart, after) : joinWords(before, prefix, classification);
}

function sends(mapping: CopyMapping, name: CopyField): boolean {
  return mapping.subfields.some(({ field }) => field === name);
}
