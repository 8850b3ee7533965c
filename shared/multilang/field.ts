import { z } from 'zod';
import { isMarcSchema, type Schema } from '#shared/catalog/entry.ts';
import { type DataField, isDataField, type MarcRecord } from '#shared/marc/record.ts';

/** A value's language is in $y, as in a MARC 242. */
export const LANGUAGE_CODE = 'y';
export const PART_CODES = ['a', 'b', 'c', 'd', 'e', 'f'] as const;

const label = (what: string): z.ZodString => z.string().trim().min(1, `Give ${what} a label.`).max(80);

const partInput = z.object({
  /** Its subfield. */
  code: z.enum(PART_CODES),
  label: label('each sub-field'),
  /** Whether it takes several lines. */
  long: z.boolean().default(false),
});

/** A field that a library defines: each value is some texts and their language. */
export const multilangFieldInput = z.object({
  /** Its search prefix, and in Dublin Core its element, `local.NAME`. */
  name: z
    .string()
    .regex(/^[a-z][a-z\d-]{0,39}$/, 'A name is a small letter and then small letters, digits or hyphens.'),
  label: label('the field'),
  /** Where a MARC record holds it. */
  tag: z.string().regex(/^9\d\d$/, 'The MARC tag is a local one, from 900 to 999.'),
  multiple: z.boolean().default(false),
  languageLabel: label('the language').default('Language'),
  parts: z
    .array(partInput)
    .min(1, 'A field needs a sub-field for its text.')
    .refine((parts) => new Set(parts.map(({ code }) => code)).size === parts.length, 'Two sub-fields have one code.'),
});
export type MultilangField = z.output<typeof multilangFieldInput>;

export function tagIn(schema: Schema, { name, tag }: MultilangField): string {
  return isMarcSchema(schema) ? tag : `local.${name}`;
}

export function subfieldOf(field: DataField, code: string): string | undefined {
  return field.subfields.find((subfield) => subfield.code === code)?.value;
}

export interface MultilangValue {
  texts: string[];
  language: string | undefined;
  fieldIndex: number;
}

export function valuesIn(
  { fields }: MarcRecord,
  tag: string,
  codes: readonly string[],
  languageCode = LANGUAGE_CODE,
): MultilangValue[] {
  const values: MultilangValue[] = [];
  fields.forEach((field, fieldIndex) => {
    if (field.tag !== tag || !isDataField(field)) return;
    const texts = codes.flatMap((code) => subfieldOf(field, code)?.trim() || []);
    if (texts.length > 0)
      values.push({ texts, language: subfieldOf(field, languageCode)?.replace(/\.$/, ''), fieldIndex });
  });
  return values;
}
