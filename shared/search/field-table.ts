import { z } from 'zod';
import { isMarcSchema, type Kind, type Schema } from '#shared/catalog/entry.ts';
import { specFault } from '#shared/marc/spec.ts';

export const FIELD_USES = ['search', 'display', 'facet', 'sort'] as const;
export type FieldUse = (typeof FIELD_USES)[number];

/** `text` is split into words, a `code` is compared whole, and a `date` is found by ranges. */
export const FIELD_TYPES = ['text', 'code', 'date'] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const fieldRowInput = z.object({
  use: z.enum(FIELD_USES),
  /** For a search field, its prefix. Rows of one use and name add up; in a sort, the first that has a value wins. */
  name: z.string(),
  label: z.string(),
  include: z.string().optional(),
  exclude: z.string().optional(),
  /** A named function that gives the values. It is handed what `include` and `exclude` select, and `argument`. */
  from: z.string().optional(),
  argument: z.string().optional(),
  type: z.enum(FIELD_TYPES).optional(),
  /** How much a match here counts toward relevance. The default is 1. */
  weight: z.number().min(0).max(100).optional(),
  /** Whether a function's values are found by words with no prefix too. */
  keyword: z.boolean().optional(),
  /** Whether a display row is shown in the list of results too, by its first value. */
  brief: z.boolean().optional(),
});
export type FieldRow = z.output<typeof fieldRowInput>;

/** What is searched, displayed, faceted and sorted in the records of one kind and schema. */
export interface FieldTable {
  kind: Kind;
  schema: Schema;
  rows: readonly FieldRow[];
}

/** The search field that words with no prefix are looked for in. */
export const KEYWORD = 'keyword';

export function tableKey({ kind, schema }: { kind: Kind; schema: Schema }): string {
  return `${schema}-${kind}`;
}

/** A row's includes and excludes as one spec. */
export function specOfRow({ include, exclude }: FieldRow): string | undefined {
  if (!include?.trim()) return undefined;
  return exclude?.trim() ? `${include}:!${exclude.replaceAll(':', ':!')}` : include;
}

export interface RowFault {
  column: keyof FieldRow;
  message: string;
}

export function rowFault(row: FieldRow, schema: Schema): RowFault | undefined {
  if (!/^[a-z][a-z\d-]{0,39}$/.test(row.name)) {
    return { column: 'name', message: 'A name is a small letter and then small letters, digits or hyphens.' };
  }
  if (!row.label.trim()) return { column: 'label', message: 'A label is needed.' };
  if (!row.include?.trim() && !row.from) return { column: 'include', message: 'Name the fields to include.' };
  for (const column of ['include', 'exclude'] as const) {
    const text = row[column];
    const fault = text?.trim() ? specFault(text, { marc: isMarcSchema(schema) }) : undefined;
    if (fault) return { column, message: fault.message };
  }
  if (row.exclude?.includes('!')) return { column: 'exclude', message: 'What is excluded is written without “!”.' };
  return undefined;
}
