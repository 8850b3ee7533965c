import { z } from 'zod';
import presets from '#resources/copies/label-sheets.json' with { type: 'json' };
import { defineSetting } from '#shared/catalog/setting.ts';

const size = z.number('Give each measure as a number.').min(5, 'A label or page is at least 5 mm each way.').max(500);
const space = z.number('Give each measure as a number.').min(0, 'A margin or gap cannot be negative.').max(500);
const count = z.int('Columns and rows are whole numbers.').min(1, 'There is at least one column and one row.').max(50);
/** For measures that were rounded. */
const SLACK = 0.5;

/** Measures are in millimetres. A roll is a sheet of one label. */
export const labelSheetInput = z
  .object({
    id: z.string().min(1),
    name: z.string().trim().min(1, 'Give the sheet a name.'),
    pageWidth: size,
    pageHeight: size,
    width: size,
    height: size,
    columns: count,
    rows: count,
    left: space,
    top: space,
    columnGap: space,
    rowGap: space,
  })
  .refine(
    (s) => s.left + s.columns * (s.width + s.columnGap) - s.columnGap <= s.pageWidth + SLACK,
    'The labels are wider than the page.',
  )
  .refine(
    (s) => s.top + s.rows * (s.height + s.rowGap) - s.rowGap <= s.pageHeight + SLACK,
    'The labels are taller than the page.',
  );
export type LabelSheet = z.output<typeof labelSheetInput>;

export const LABEL_SHEETS: readonly LabelSheet[] = presets;

export const labelSheetsSetting = defineSetting<LabelSheet[]>({
  key: 'labelSheets',
  description: 'Your own label sheets and rolls, measured in millimetres.',
  schema: z.array(labelSheetInput),
  fallback: [],
});

export function labelsPerSheet({ columns, rows }: LabelSheet): number {
  return columns * rows;
}

export function paperOf(sheet: LabelSheet): 'Letter' | 'A4' | 'Roll' | 'Other' {
  if (labelsPerSheet(sheet) === 1) return 'Roll';
  return sheet.pageHeight === 297 ? 'A4' : Math.round(sheet.pageHeight) === 279 ? 'Letter' : 'Other';
}

/** The top left corner of a label, counting along the rows from 0. */
export function cornerOf(sheet: LabelSheet, place: number): { left: number; top: number } {
  return {
    left: sheet.left + (place % sheet.columns) * (sheet.width + sheet.columnGap),
    top: sheet.top + Math.floor(place / sheet.columns) * (sheet.height + sheet.rowGap),
  };
}

/** The labels of each page, with a gap for each that is already used on the first. `start` counts from 1. */
export function paginate<Label>(labels: readonly Label[], sheet: LabelSheet, start: number): (Label | undefined)[][] {
  const size = labelsPerSheet(sheet);
  const used = labels.length === 0 ? 0 : Math.min(Math.max(start, 1), size) - 1;
  const places = [...Array<undefined>(used).fill(undefined), ...labels];
  return Array.from({ length: Math.ceil(places.length / size) }, (_, page) =>
    places.slice(page * size, (page + 1) * size),
  );
}
