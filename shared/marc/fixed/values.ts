import type { Entry } from '#shared/catalog/entry.ts';
import { COUNTRIES, type Code, LANGUAGES } from '../codes.ts';
import { isDataField, type MarcRecord } from '../record.ts';
import { type FixedElement, type FixedLayout, fixedLayout, fixedTags, LEADER } from './layout.ts';

/** The leader or a fixed field of a record. */
export interface FixedField {
  tag: string;
  /** Undefined for the leader. */
  fieldIndex: number | undefined;
  value: string;
  layout: FixedLayout;
}

export const FILL = '|';

/** The leader, then the fixed fields in the record's order. */
export function fixedFieldsOf(entry: Pick<Entry, 'schema' | 'kind' | 'record'>): FixedField[] {
  const { leader, fields } = entry.record;
  const tags = fixedTags(entry);
  const found: FixedField[] = [];
  const add = (tag: string, fieldIndex: number | undefined, value: string | undefined): void => {
    const layout = fixedLayout(entry, tag, leader, value);
    if (layout && value !== undefined) found.push({ tag, fieldIndex, value, layout });
  };
  add(LEADER, undefined, leader);
  fields.forEach((field, at) => {
    if (!tags.includes(field.tag)) return;
    add(field.tag, at, isDataField(field) ? field.subfields.find(({ code }) => code === 'a')?.value : field.value);
  });
  return found;
}

export function withFixedValue(record: MarcRecord, fieldIndex: number | undefined, value: string): MarcRecord {
  if (fieldIndex === undefined) return { ...record, leader: value };
  const field = record.fields[fieldIndex];
  if (!field) return record;
  if (!isDataField(field)) return { ...record, fields: record.fields.with(fieldIndex, { ...field, value }) };
  const at = field.subfields.findIndex(({ code }) => code === 'a');
  const subfields =
    at < 0 ? [{ code: 'a', value }, ...field.subfields] : field.subfields.with(at, { code: 'a', value });
  return { ...record, fields: record.fields.with(fieldIndex, { ...field, subfields }) };
}

/** Undefined where the field ends before the element does. */
export function elementValue(value: string, { start, length }: FixedElement): string | undefined {
  return value.length < start + length ? undefined : value.slice(start, start + length);
}

/** Changes one element and nothing else. A field too short to hold it is left as it is, never padded. */
export function withElement(value: string, { start, length }: FixedElement, code: string): string {
  if (value.length < start + length) return value;
  return value.slice(0, start) + code.padEnd(length).slice(0, length) + value.slice(start + length);
}

export function hasRightLength({ value, layout }: Pick<FixedField, 'value' | 'layout'>): boolean {
  return layout.lengths.length === 0 || layout.lengths.includes(value.length);
}

/** What an element's characters say, or undefined where they are no code of it. */
export function readElement(element: FixedElement, text: string): Omit<Code, 'code'> | undefined {
  if (element.fillable && text === FILL.repeat(element.length)) return { name: 'Not coded', obsolete: false };
  if (element.takes === 'language')
    return text.trim() === '' ? { name: 'Not stated', obsolete: false } : LANGUAGES.get(text);
  if (element.takes === 'country') return COUNTRIES.get(text);
  if (element.takes === 'several') {
    // Unused places are blank, though many systems fill them.
    const codes = [...(text.replace(/[ |]/g, '') || ' ')].map((code) =>
      element.values.find((value) => value.code === code),
    );
    if (codes.includes(undefined)) return undefined;
    return { name: codes.map((code) => code?.label).join(', '), obsolete: codes.some((code) => code?.obsolete) };
  }
  const listed = element.values.find(({ code }) => code === text);
  if (listed) return { name: listed.label, obsolete: listed.obsolete };
  return element.pattern?.test(text) ? { name: text.trim(), obsolete: false } : undefined;
}

/** Blanks as catalogers write them. */
export function showBlanks(text: string): string {
  return text.replaceAll(' ', '_');
}
