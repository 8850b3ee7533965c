import type { DataField, MarcRecord } from '#shared/marc/record.ts';

/** The plain values of one row, by the ids of its parts. A part that is absent is empty. */
export type Values = Readonly<Record<string, string>>;

export interface Row {
  /** The index of the field that the row was read from. A new row has none. */
  source?: number;
  values: Values;
}

/** All that the simple view shows of a record: the rows of each group, and the record-wide choices. */
export interface Form {
  rows: Readonly<Record<string, readonly Row[]>>;
  choices: Values;
}

export interface Option {
  value: string;
  label: string;
}

export interface Part {
  id: string;
  label: string;
  /** An example, shown while the box is empty. */
  hint?: string;
  /** What to do, shown in place of an example. */
  prompt?: string;
  /** Makes it a pick list. */
  options?(): readonly Option[];
  /** Its share of the row's width. */
  width?: number;
  /** In pixels, for a part that does not share in the row's width. */
  fixedWidth?: number;
  multiline?: boolean;
  /** Makes it a pick from the library's languages, stored as an `xml:lang` tag or as a MARC code. */
  language?: 'tag' | 'marc';
}

export interface Writing {
  /** The record as it stands, with the rows before this one written. */
  record: MarcRecord;
  /** False where Leader/18 says that punctuation is left out, and in UNIMARC. */
  punctuate: boolean;
  /** Whether no row of the group stands before this one. */
  first: boolean;
}

/** Rows of one kind, such as authors. Each row is one field. */
export interface Group {
  id: string;
  label: string;
  /** For a group that takes several rows: the words of the button that adds one. */
  more?: string;
  /** Its rows are headings, which an authority may control. */
  controlled?: boolean;
  parts: readonly Part[];
  /** What a new row starts with. */
  fresh?: Values;
  find(record: MarcRecord): number[];
  read(field: DataField): Values;
  /** The field for these values, given the one that they were read from. Undefined if nothing is left of it. */
  write(field: DataField | undefined, values: Values, writing: Writing): DataField | undefined;
  /** An empty field of the right tag, for the authority finder to fill. */
  placeholder?(values: Values, writing: Writing): DataField;
  /** Whether a change goes to a new field, leaving this one as it is. */
  keeps?(field: DataField): boolean;
}

/** A value that is spread over the record, such as its format. */
export interface Choice {
  id: string;
  label: string;
  options(): readonly Option[];
  /** The fields that it stands for. */
  tags: readonly string[];
  read(record: MarcRecord): string;
  write(record: MarcRecord, value: string): MarcRecord;
}

/** The simple view of one schema and kind of record. */
export interface Layout {
  groups: readonly Group[];
  choices: readonly Choice[];
  /** The groups that are offered, and not shown, while they are empty. */
  rare?: readonly string[];
  punctuates(record: MarcRecord): boolean;
  /** Brings in line what follows from the edit, such as indicators and dates. It moves no field. */
  settle?(record: MarcRecord, before: MarcRecord): MarcRecord;
}

export function optionsOf(labels: Record<string, string>): () => Option[] {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return () => options;
}

export function indexesOf(record: MarcRecord, wanted: (field: DataField) => boolean): number[] {
  return record.fields.flatMap((field, at) => ('subfields' in field && wanted(field) ? [at] : []));
}

export function emptyField(tag: string, indicators = '  '): DataField {
  return { tag, ind1: indicators.charAt(0), ind2: indicators.charAt(1), subfields: [] };
}
