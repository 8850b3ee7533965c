import { z } from 'zod';
import { idInput, kindInput, schemaInput } from './entry.ts';

/** Which records a search finds, apart from their order and paging. */
export const criteriaInput = z.object({
  query: z.string().default(''),
  type: kindInput.default('bib'),
  schema: schemaInput.optional(),
  mode: z.enum(['all', 'any', 'phrase']).default('all'),
  filters: z.array(z.object({ facet: z.string(), value: z.string() })).default([]),
});
export type Criteria = z.output<typeof criteriaInput>;

/** The records that an export, a deletion or a batch edit applies to. */
export const scopeInput = z.union([
  z.object({ ids: z.array(idInput) }),
  z.object({ search: criteriaInput }),
  /** The records that a change set added or updated, such as an import. */
  z.object({ change: idInput }),
]);
export type Scope = z.input<typeof scopeInput>;
export type ParsedScope = z.output<typeof scopeInput>;
