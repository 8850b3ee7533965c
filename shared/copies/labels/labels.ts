import type { CopyRow } from '#shared/api/copies.ts';
import { shelfMark } from '../describe.ts';
import { barsOf, barWidth, NARROWEST_BAR, SYMBOLOGIES, type Symbology } from './bars.ts';
import type { LabelSheet } from './sheets.ts';
import { fitLines, LEGIBLE_POINTS, spineLines } from './spine.ts';

/** Kept clear at each edge of a label, in millimetres, since no printer feeds exactly. */
export const PADDING = 1.5;

export interface LabelDesign {
  spine: boolean;
  barcode: boolean;
  symbology: Symbology;
  points: number;
  sheet: LabelSheet;
}

export type Label =
  | { type: 'spine'; lines: string[]; points: number }
  | { type: 'barcode'; barcode: string; bars: string; barWidth: number; title: string; callNumber: string };

export interface LabelProblem {
  copy: CopyRow;
  message: string;
}

/** The labels of each copy in turn, and what was left out or may not be readable. */
export function planLabels(
  copies: readonly CopyRow[],
  design: LabelDesign,
): { labels: Label[]; problems: LabelProblem[] } {
  const labels: Label[] = [];
  const problems: LabelProblem[] = [];
  for (const copy of copies) {
    const complain = (message: string): undefined => void problems.push({ copy, message });
    const spine = design.spine ? spineLabel(copy, design, complain) : undefined;
    const barcode = design.barcode ? barcodeLabel(copy, design, complain) : undefined;
    labels.push(...[spine, barcode].filter((label) => label !== undefined));
  }
  return { labels, problems };
}

type Complain = (message: string) => undefined;

function spineLabel({ values }: CopyRow, { sheet, points }: LabelDesign, complain: Complain): Label | undefined {
  const lines = spineLines(values);
  if (lines.length === 0) return complain('No spine label: it has no call number.');
  const fitted = fitLines(lines, sheet.width - 2 * PADDING, sheet.height - 2 * PADDING, points);
  if (fitted.points < LEGIBLE_POINTS) complain('Its call number is very small on this label.');
  return { type: 'spine', ...fitted };
}

function barcodeLabel(
  { values, title }: CopyRow,
  { sheet, symbology }: LabelDesign,
  complain: Complain,
): Label | undefined {
  const { barcode } = values;
  if (!barcode) return complain('No barcode label: it has no barcode.');
  const bars = barsOf(barcode, symbology);
  if (!bars) return complain(`No barcode label: ${SYMBOLOGIES[symbology]} cannot carry ${barcode}.`);
  const width = barWidth(bars, sheet.width);
  if (width < NARROWEST_BAR) complain('Its bars may be too fine to scan. Use a wider label.');
  return { type: 'barcode', barcode, bars, barWidth: width, title, callNumber: shelfMark(values) };
}
