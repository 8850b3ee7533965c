import { z } from 'zod';
import presets from '#resources/copies/mappings.json' with { type: 'json' };
import { Failure } from '#shared/api/failure.ts';
import { SCHEMES } from './call-number.ts';
import { COPY_FIELD_NAMES } from './fields.ts';

const tagInput = z.string().regex(/^(?!00)\d{3}$/, 'A tag is three digits, from 010 to 999.');

/**
 * How a value is written: as one part of a call number, as a price with no currency sign (`cents` where the ILS
 * reads one with no point as cents), or as a date in the form 2024-01-31.
 */
export const FORMS = ['classification', 'itemPart', 'decimal', 'cents', 'date'] as const;

const rowInput = z.object({
  code: z.string().regex(/^[!-~]$/, 'A subfield code is one letter or digit.'),
  field: z.enum(COPY_FIELD_NAMES),
  form: z.enum(FORMS).optional(),
  /** Words that the subfield begins with, where one code serves several purposes. */
  caption: z.string().optional(),
  /** The ILS rejects a copy without it. */
  required: z.boolean().optional(),
  /** The field to send when this one is empty. */
  otherwise: z.enum(COPY_FIELD_NAMES).optional(),
  /** Read, and never sent: the ILS's own number for the item. */
  incomingOnly: z.boolean().optional(),
});
export type MappingRow = z.output<typeof rowInput>;

/** Where an ILS puts a copy in a bibliographic record. Rows with the same code take its occurrences in turn. */
export const copyMappingInput = z.object({
  /** Subfields that were kept from a copy field go out only through a mapping with the same `ils`. */
  ils: z.string().regex(/^[a-z][a-z0-9-]*$/, 'Use lower-case letters, digits and hyphens.'),
  name: z.string().min(1),
  tag: tagInput,
  indicators: z.string().length(2).optional(),
  alsoRead: z.array(tagInput).default([]),
  /** Tags are shared with other uses: a field is a copy only if it has the barcode or one of these subfields. */
  marks: z.string().default(''),
  subfields: z.array(rowInput).min(1),
  /** The ILS's codes for the shelving schemes. */
  schemes: z.partialRecord(z.enum(SCHEMES), z.string()).optional(),
});
export type CopyMapping = z.output<typeof copyMappingInput>;

export const COPY_MAPPINGS: readonly CopyMapping[] = z.array(copyMappingInput).parse(presets);

export function copyMapping(ils: string, mappings: readonly CopyMapping[] = COPY_MAPPINGS): CopyMapping {
  const mapping = mappings.find((candidate) => candidate.ils === ils);
  if (mapping) return mapping;
  const names = mappings.map((known) => known.ils).join(', ');
  throw new Failure('usage', `There is no copy mapping named ${ils}. The mappings are: ${names}.`);
}

/** The ILS that a file in this layout is known to come from. The standard's own field says nothing of that. */
export function sourceOf({ ils }: CopyMapping): string | undefined {
  return ils === 'marc' || ils === 'spreadsheet' ? undefined : ils.replace(/-unimarc$/, '');
}
