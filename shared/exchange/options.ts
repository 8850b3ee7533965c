import { z } from 'zod';

/** What the user can say about a file to be read. All of it is detected when it is left out. */
export const readOptionsInput = z.object({
  encoding: z.string().optional(),
  schema: z.enum(['marc21', 'unimarc']).optional(),
});
export type ReadOptions = z.output<typeof readOptionsInput>;

export const OUTPUT_FORMATS = ['mrc', 'xml', 'mrk', 'json', 'ndjson', 'csv', 'xlsx', 'dc'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const writeOptionsInput = z.object({
  format: z.enum(OUTPUT_FORMATS),
  encoding: z.enum(['utf8', 'marc8']).default('utf8'),
});
export type WriteOptions = z.output<typeof writeOptionsInput>;

export function extensionOf(format: OutputFormat): string {
  return format === 'dc' ? 'xml' : format;
}
