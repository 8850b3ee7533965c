import { z } from 'zod';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { type Field, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import { recordCallNumbers } from './call-number.ts';
import { COPY_FIELD_NAMES, type CopyField, type CopyKind, isCopyField } from './fields.ts';
import { marcHoldingsValues } from './marc-holdings.ts';

export type CopyValues = Partial<Record<CopyField, string>>;

export const copyValuesInput = z.partialRecord(z.enum(COPY_FIELD_NAMES), z.string().max(9000));

/**
 * An item, or a holdings record. It is stored with a control field for each value, tagged with the value's name, and
 * one data field, tagged with the ILS's name, for what is kept.
 */
export interface Copy {
  values: CopyValues;
  /** The subfields of an ILS's copy field that its mapping does not know. They go back to that ILS alone. */
  kept?: { ils: string; subfields: Subfield[] };
}

export function isCopyKind(kind: string): kind is CopyKind {
  return kind === 'item' || kind === 'holdings';
}

/** Reads an item, plain holdings, or MARC holdings. */
export function copyOf({ schema, record }: Pick<Entry, 'schema' | 'record'>): Copy {
  if (isMarcSchema(schema)) return { values: marcHoldingsValues(record) };
  const copy: Copy = { values: {} };
  for (const field of record.fields) {
    if (isDataField(field)) copy.kept ??= { ils: field.tag, subfields: field.subfields };
    else if (isCopyField(field.tag) && field.value.trim()) copy.values[field.tag] ??= field.value.trim();
  }
  return copy;
}

/** Blank values are left out. */
export function copyRecord({ values, kept }: Copy): MarcRecord {
  const fields: Field[] = [];
  for (const tag of COPY_FIELD_NAMES) {
    const value = values[tag]?.trim();
    if (value) fields.push({ tag, value });
  }
  if (kept?.subfields.length) fields.push({ tag: kept.ils, ind1: ' ', ind2: ' ', subfields: kept.subfields });
  return { leader: '', fields };
}

export function copyEntry(kind: CopyKind, copy: Copy, parentId: number | null = null): Entry {
  return { kind, schema: 'marcdesk', parentId, record: copyRecord(copy) };
}

/** A copy with no place or call number of its own has those of its holdings, and failing that its title's call number. */
export function inheritedValues(
  own: CopyValues,
  holdings: CopyValues | undefined,
  title: Pick<Entry, 'schema' | 'record'> | undefined,
): CopyValues {
  const values = { ...own };
  const inherit = (names: CopyField[]): void => {
    for (const name of names) if (!values[name] && holdings?.[name]) values[name] = holdings[name];
  };
  inherit(['library', 'location', 'collection']);
  if (!own.callNumber) inherit(['callNumberPrefix', 'callNumber', 'callNumberSuffix', 'scheme']);
  const offered = values.callNumber || !title ? undefined : recordCallNumbers(title, 1)[0];
  return offered ? { ...values, callNumber: offered.callNumber, scheme: offered.scheme } : values;
}

export function joinWords(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** The call number with its prefix and suffix. */
export function fullCallNumber(values: CopyValues): string {
  return joinWords(values.callNumberPrefix, values.callNumber, values.callNumberSuffix);
}

/** Which part of the title a copy is: `v.2 1998`. */
export function volumeOf({ enumeration, volumeNumber, chronology }: CopyValues): string {
  return joinWords(enumeration ?? volumeNumber?.replace(/^(?=\d)/, 'v.'), chronology);
}
