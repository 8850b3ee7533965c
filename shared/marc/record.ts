/**
 * The record model. Nothing in it is trimmed, sorted or Unicode-normalized.
 *
 * Schemas other than MARC use the same shape, with an empty leader and words for tags, so that history,
 * differences and field specs work for every kind of record.
 */
export interface MarcRecord {
  leader: string;
  fields: Field[];
}

export type Field = ControlField | DataField;

export interface ControlField {
  tag: string;
  value: string;
}

export interface DataField {
  tag: string;
  ind1: string;
  ind2: string;
  subfields: Subfield[];
}

export interface Subfield {
  code: string;
  value: string;
}

export function isDataField(field: Field): field is DataField {
  return 'subfields' in field;
}

export function isControlTag(tag: string): boolean {
  return tag.startsWith('00');
}

/** The value of the first control field with this tag. */
export function controlValue(record: MarcRecord, tag: string): string | undefined {
  for (const field of record.fields) {
    if (field.tag === tag && !isDataField(field)) return field.value;
  }
  return undefined;
}

export function dataFields(record: MarcRecord, ...tags: string[]): DataField[] {
  return record.fields.filter((field): field is DataField => tags.includes(field.tag) && isDataField(field));
}

/** The values of the subfields whose code is one of the characters of `codes`, in the field's order. */
export function subfieldValues(field: DataField, codes: string): string[] {
  const values: string[] = [];
  for (const { code, value } of field.subfields) {
    if (code !== '' && codes.includes(code)) values.push(value);
  }
  return values;
}

export function recordValues(record: MarcRecord, tag: string, codes: string): string[] {
  const values: string[] = [];
  for (const field of record.fields) {
    if (field.tag === tag && isDataField(field)) for (const value of subfieldValues(field, codes)) values.push(value);
  }
  return values;
}

export function sameField(a: Field, b: Field): boolean {
  if (a.tag !== b.tag) return false;
  if (!isDataField(a)) return !isDataField(b) && a.value === b.value;
  return (
    isDataField(b) &&
    a.ind1 === b.ind1 &&
    a.ind2 === b.ind2 &&
    a.subfields.length === b.subfields.length &&
    a.subfields.every(({ code, value }, at) => code === b.subfields[at]?.code && value === b.subfields[at]?.value)
  );
}

/** Leader/00-04 and 12-16 are lengths that a writer works out, so they are no part of what a record says. */
export function leaderContent(leader: string): string {
  return leader.slice(5, 12) + leader.slice(17);
}

export function sameRecord(a: MarcRecord, b: MarcRecord): boolean {
  return (
    leaderContent(a.leader) === leaderContent(b.leader) &&
    a.fields.length === b.fields.length &&
    a.fields.every((field, at) => {
      const other = b.fields[at];
      return other !== undefined && sameField(field, other);
    })
  );
}

/** Puts a field after the last one whose tag is not higher, and moves no other field. */
export function withField(record: MarcRecord, field: Field): MarcRecord {
  const at = record.fields.findLastIndex(({ tag }) => tag <= field.tag) + 1;
  return { ...record, fields: record.fields.toSpliced(at, 0, field) };
}

/** Replaces the first control field with this tag, or adds one. */
export function withControlValue(record: MarcRecord, tag: string, value: string): MarcRecord {
  const at = record.fields.findIndex((field) => field.tag === tag);
  return at < 0 ? withField(record, { tag, value }) : { ...record, fields: record.fields.with(at, { tag, value }) };
}
