import type { Entry } from '#shared/catalog/entry.ts';

/** Which standard a record follows, such as MARC 21 for authorities. */
export type Format = Pick<Entry, 'schema' | 'kind'>;

/** A value of an indicator or of a position in a fixed field. A blank is a space. */
export interface CodedValue {
  code: string;
  label: string;
  obsolete: boolean;
}

export interface IndicatorDefinition {
  label: string;
  /** Empty where any value will do. An undefined indicator has the one value of a blank. */
  values: readonly CodedValue[];
}

export interface SubfieldDefinition {
  code: string;
  label: string;
  repeatable: boolean;
  required: boolean;
  obsolete: boolean;
}

export interface FieldDefinition {
  tag: string;
  label: string;
  help: string;
  repeatable: boolean;
  obsolete: boolean;
  control: boolean;
  /** OCLC's fields are described for help and completion, but not checked. */
  origin: 'standard' | 'oclc' | 'library';
  indicators: readonly [IndicatorDefinition, IndicatorDefinition];
  /** Letters first, then digits. */
  subfields: readonly SubfieldDefinition[];
  /** Whether it may have subfields besides those listed. */
  open: boolean;
}

export function subfieldDefinition(field: FieldDefinition, code: string): SubfieldDefinition | undefined {
  return field.subfields.find((subfield) => subfield.code === code);
}

/** The name under which tables list a format, such as `marc21 bib`. */
export function formatKey({ schema, kind }: Format): string {
  return `${schema} ${kind}`;
}
