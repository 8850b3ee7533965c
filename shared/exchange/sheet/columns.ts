import table from '#resources/sheets/columns.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { bare } from '#shared/marc/simple/punctuation.ts';
import { type Spec, specFields, specFieldValues } from '#shared/marc/spec.ts';
import type { Column } from '../options.ts';

const DEFAULTS: Record<string, Column[] | undefined> = table;

/** The columns that a spreadsheet of such records has unless others are chosen. */
export function defaultColumns({ schema, kind }: Pick<Entry, 'schema' | 'kind'>): Column[] | undefined {
  return DEFAULTS[`${schema} ${kind}`];
}

/** What a spec takes from a record, as one cell: without the punctuation that led on to the next subfield. */
export function cellOf(spec: Spec, record: MarcRecord): string {
  const values = specFields(spec, record).map((field) => {
    const parts = specFieldValues(spec, field);
    if (!isDataField(field) || !record.leader) return parts.join(' ');
    const subdivisions = new Set(
      /^6/.test(field.tag) ? field.subfields.filter(({ code }) => /[vxyz]/.test(code)).map(({ value }) => value) : [],
    );
    const text = parts.map((part, at) => (at > 0 && subdivisions.has(part) ? `-- ${part}` : part).trim()).join(' ');
    return /^(5\d\d|856)$/.test(field.tag) ? text : bare(text);
  });
  return [...new Set(values)].filter(Boolean).join('; ');
}
