import { z } from 'zod';
import { isControlTag } from '../record.ts';
import type { FieldDefinition, IndicatorDefinition } from './definition.ts';
import { ANY_INDICATOR, inCodeOrder } from './notation.ts';

const indicatorValues = z
  .string()
  .regex(/^[_0-9a-z]*$/, 'List the indicator’s values as digits or letters, with _ for a blank.')
  .default('');

const localSubfieldInput = z.object({
  code: z.string().regex(/^[a-z0-9]$/, 'A subfield code is one small letter or digit.'),
  label: z.string().trim().min(1, 'Give each subfield a name.').max(80),
  repeatable: z.boolean().default(false),
  required: z.boolean().default(false),
});

/** A field as the library defines it: a local one, or what the library adds to a standard one. */
export const localFieldInput = z.object({
  schema: z.enum(['marc21', 'unimarc']).default('marc21'),
  kind: z.enum(['bib', 'authority', 'holdings']).default('bib'),
  tag: z.string().regex(/^(?!LDR|000)[0-9A-Za-z]{3}$/, 'A tag is three digits or letters.'),
  label: z.string().trim().min(1, 'Give the field a name.').max(80),
  help: z.string().max(300).default(''),
  repeatable: z.boolean().default(true),
  required: z.boolean().default(false),
  ind1: indicatorValues,
  ind2: indicatorValues,
  subfields: z
    .array(localSubfieldInput)
    .refine((list) => new Set(list.map(({ code }) => code)).size === list.length, 'A subfield code is listed twice.')
    .default([]),
});
export type LocalField = z.output<typeof localFieldInput>;

function indicator(listed: string, standard: IndicatorDefinition = ANY_INDICATOR): IndicatorDefinition {
  if (listed === '') return standard;
  const values = [...new Set(listed.replaceAll('_', ' '))].map((code) => ({
    code,
    label: standard.values.find((value) => value.code === code)?.label ?? (code === ' ' ? 'Blank' : 'Local value'),
    obsolete: false,
  }));
  return { label: standard.values.length > 1 ? standard.label : 'Local indicator', values };
}

/** Over a standard field, the library's subfields are added, and what it leaves empty stays as it was. */
export function layOver(local: LocalField, standard: FieldDefinition | undefined): FieldDefinition {
  const own = local.subfields.map((subfield) => ({ ...subfield, obsolete: false }));
  const kept = standard?.subfields.filter(({ code }) => !own.some((subfield) => subfield.code === code)) ?? [];
  return {
    tag: local.tag,
    label: local.label,
    help: local.help || (standard?.help ?? ''),
    repeatable: local.repeatable,
    obsolete: false,
    control: isControlTag(local.tag),
    origin: 'library',
    indicators: [indicator(local.ind1, standard?.indicators[0]), indicator(local.ind2, standard?.indicators[1])],
    subfields: inCodeOrder([...kept, ...own]),
    open: standard ? standard.open : own.length === 0,
  };
}
