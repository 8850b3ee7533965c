import { expect, test } from 'vitest';
import { barsOf } from '#shared/copies/labels/bars.ts';
import { planLabels } from '#shared/copies/labels/labels.ts';
import { cornerOf, LABEL_SHEETS, labelSheetInput, labelsPerSheet, paginate } from '#shared/copies/labels/sheets.ts';
import { fitLines, spineLines } from '#shared/copies/labels/spine.ts';
import { numberCopies } from '#shared/copies/numbering.ts';

const sheet = (id) => LABEL_SHEETS.find((each) => each.id === id);

test.each([
  [{ callNumber: 'QA76.73.J38S65 2005', enumeration: 'v. 2', copyNumber: '3' }, 'QA|76.73|.J38|S65|2005|v.2|c.3'],
  [{ callNumber: 'REF PS 3561 .I48 O5', copyNumber: '1' }, 'REF|PS|3561|.I48|O5'],
  [{ callNumberPrefix: 'J', callNumber: '641.5/945 HAZ' }, 'J|641.5945|HAZ'],
  [{ callNumber: 'FIC SMI v.2', enumeration: 'v.2' }, 'FIC|SMI|v.2'],
])('a spine label breaks %j', (values, lines) => {
  expect(spineLines(values).join('|')).toBe(lines);
});

test('a call number is joined and shrunk to fit a low label, and never cut', () => {
  const lines = spineLines({ callNumber: 'QA76.73 .J38 S65 2005' });
  expect(fitLines(lines, 22, 35, 11)).toEqual({ lines, points: 11 });
  const low = fitLines(lines, 41, 9.7, 11);
  expect([low.lines.length, low.lines.join(' ')]).toEqual([2, 'QA 76.73 .J38 S65 2005']);
  expect(low.points).toBeGreaterThan(9);
});

test('printing starts at any label of a used sheet, and runs on to fresh ones', () => {
  const pages = paginate(['a', 'b', 'c'], sheet('avery-5160'), 29);
  expect(pages).toEqual([[...Array(28).fill(undefined), 'a', 'b'], ['c']]);
  expect(cornerOf(sheet('avery-5160'), 28).left).toBeCloseTo((3 / 16 + 2.75) * 25.4, 1);
  expect(cornerOf(sheet('avery-5160'), 28).top).toBeCloseTo(9.5 * 25.4, 1);
  expect(paginate(['a', 'b'], sheet('dymo-30347'), 29)).toEqual([['a'], ['b']]);
});

test('every shipped sheet fits its page, and one that does not is refused', () => {
  for (const each of LABEL_SHEETS) expect(labelSheetInput.safeParse(each).success, each.id).toBe(true);
  expect(['avery-5160', 'avery-5167', 'avery-l7651'].map((id) => labelsPerSheet(sheet(id)))).toEqual([30, 80, 65]);
  expect(labelSheetInput.safeParse({ ...sheet('avery-5160'), columns: 4 }).error.issues[0].message).toMatch(/wider/);
});

test('a barcode that a symbology would alter gets no label, and what is left out is said', () => {
  expect(barsOf('0042', 'CODE128')).toMatch(/^11010011100[01]{33}1100011101011$/);
  const copies = [{ barcode: 'a12', callNumber: 'FIC A' }, { barcode: '39999000000238' }, { callNumber: 'FIC B' }];
  const design = { spine: true, barcode: true, symbology: 'CODE39', points: 11, sheet: sheet('avery-l7651') };
  const { labels, problems } = planLabels(
    copies.map((values) => ({ values, title: '' })),
    design,
  );
  expect(labels.map(({ type }) => type)).toEqual(['spine', 'barcode', 'spine']);
  expect(problems.map(({ message }) => message)).toEqual([
    'No barcode label: Code 39 cannot carry a12.',
    'No spine label: it has no call number.',
    'Its bars may be too fine to scan. Use a wider label.',
    'No barcode label: it has no barcode.',
  ]);
});

test('new copies are numbered after their library’s, and a set counts on by volume', () => {
  const existing = [{ library: 'A', copyNumber: '4' }, { library: 'B' }, { library: 'A', enumeration: 'v.9' }];
  const marks = (model, byVolume) =>
    numberCopies(model, ['1', '2'], existing, byVolume).map((copy) => `${copy.enumeration ?? '-'} ${copy.copyNumber}`);
  expect(marks({ library: 'A' }, false)).toEqual(['- 5', '- 6']);
  expect(marks({ library: 'B' }, false)).toEqual(['- 2', '- 3']);
  expect(marks({ library: 'A', enumeration: 'v.9' }, true)).toEqual(['v.9 2', 'v.10 1']);
});
