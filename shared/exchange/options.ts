import { z } from 'zod';

/** How a spreadsheet becomes records. What is left out is guessed. */
export const sheetOptionsInput = z.object({
  /** Which sheet of a workbook. */
  name: z.string().optional(),
  /** The row that has the column headings, from 1; 0 if there is none. */
  headerRow: z.number().int().min(0).optional(),
  /** What each column holds, by its heading: a role such as `title`, a subfield such as `590$a`, or `skip`. */
  columns: z.record(z.string(), z.string()).optional(),
  /** The MARC code of the language of rows that name none. English unless given. */
  language: z
    .string()
    .regex(/^[a-z]{3}$/)
    .optional(),
});
export type SheetOptions = z.output<typeof sheetOptionsInput>;

/** What the user can say about a file to be read. All of it is detected when it is left out. */
export const readOptionsInput = z.object({
  encoding: z.string().optional(),
  schema: z.enum(['marc21', 'unimarc']).optional(),
  /** Undo UTF-8 that was encoded twice. */
  repairDoubleEncoding: z.boolean().optional(),
  sheet: sheetOptionsInput.optional(),
});
export type ReadOptions = z.output<typeof readOptionsInput>;

export const OUTPUT_FORMATS = ['mrc', 'xml', 'mrk', 'json', 'ndjson', 'csv', 'tsv', 'xlsx', 'dc'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The formats that the window offers, in its order. */
export const OUTPUT_LABELS: Partial<Record<OutputFormat, string>> = {
  mrc: 'MARC (ISO 2709)',
  xml: 'MARCXML',
  mrk: 'Mnemonic text (MarcEdit)',
  json: 'MARC-in-JSON',
  ndjson: 'MARC-in-JSON, one record a line',
  dc: 'Dublin Core (XML)',
  xlsx: 'Excel workbook',
  csv: 'Spreadsheet (CSV)',
  tsv: 'Spreadsheet (tab-separated)',
};

export function isSheetFormat(format: OutputFormat): boolean {
  return format === 'csv' || format === 'tsv' || format === 'xlsx';
}

const columnInput = z.object({ heading: z.string(), spec: z.string() });
export type Column = z.output<typeof columnInput>;

export const writeOptionsInput = z.object({
  format: z.enum(OUTPUT_FORMATS),
  encoding: z.enum(['utf8', 'marc8']).default('utf8'),
  /** A spreadsheet's columns, as field specs. The default suits the kind of the first record. */
  columns: z.array(columnInput).min(1).optional(),
});
export type WriteOptions = z.output<typeof writeOptionsInput>;

export function extensionOf(format: OutputFormat): string {
  return format === 'dc' ? 'xml' : format;
}
