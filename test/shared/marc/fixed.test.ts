import { expect, test } from 'vitest';
import { fixedLayout } from '#shared/marc/fixed/layout.ts';
import { newFixedValue, refitted, repairsOf } from '#shared/marc/fixed/repair.ts';
import { summarize } from '#shared/marc/fixed/summary.ts';
import { elementValue, readElement, withElement } from '#shared/marc/fixed/values.ts';
import { BOOK, bib } from '#test/support/records.ts';

const BIB = { schema: 'marc21', kind: 'bib' };
const FIXED = '200101s2001    xxuab  j      000 1 eng d';
const of008 = (type) => fixedLayout(BIB, '008', `00000n${type}`);
const meanings = (layout, value) =>
  Object.fromEntries(
    layout.elements.map((element) => [element.short, readElement(element, elementValue(value, element))?.name]),
  );
const repairs = (value) => repairsOf({ tag: '008', value, layout: of008('am') });

test.each([
  ['am', 'Book'],
  ['ts', 'Book'],
  ['as', 'Continuing resource'],
  ['ai', 'Continuing resource'],
  ['ms', 'Computer file'],
  ['fm', 'Map'],
  ['jm', 'Score or sound recording'],
  ['rm', 'Visual material'],
  ['pc', 'Mixed materials'],
  ['  ', 'General'],
])('Leader/06-07 %s gives the 008 of a %s', (type, label) => expect(of008(type).label).toBe(label));

test('codes are read in words, and 006 has the positions of 008/18-34', () => {
  expect(meanings(of008('am'), FIXED)).toMatchObject({
    Ctry: 'United States',
    Ills: 'Illustrations, Maps',
    Audn: 'Juvenile',
    LitF: 'Fiction',
    Lang: 'English',
  });
  const online = 'm     o  d f      ';
  expect(meanings(fixedLayout(BIB, '006', BOOK, online), online)).toMatchObject({
    Form: 'Online',
    File: 'Document',
    GPub: 'Federal or national',
  });
  expect(meanings(fixedLayout(BIB, '007', BOOK, 'v'), 'vd cvaizq')).toMatchObject({ Fmt: 'DVD', Chan: 'Surround' });
});

test('a new field of every type has its length, elements that do not overlap, and only valid codes', () => {
  const fields = [
    ...['am', 'as', 'mm', 'em', 'cm', 'gm', 'pc'].map((type) => [BIB, '008', `00000n${type}`, '']),
    ...['006', '007'].flatMap((tag) =>
      fixedLayout(BIB, tag, BOOK).elements[0].values.map(({ code }) => [BIB, tag, BOOK, code]),
    ),
    ...['authority', 'holdings'].map((kind) => [{ schema: 'marc21', kind }, '008', '', '']),
    ...['bib', 'authority'].map((kind) => [{ schema: 'unimarc', kind }, '100', '', '']),
  ];
  expect(fields).toHaveLength(7 + 15 + 15 + 4);
  for (const [format, tag, leader, type] of fields) {
    const value = newFixedValue(format, tag, leader, type, new Date(2024, 1, 29));
    const layout = fixedLayout(format, tag, leader, value);
    expect(value).toHaveLength(layout.lengths[0]);
    expect(Object.values(meanings(layout, value))).not.toContain(undefined);
    layout.elements.forEach(({ start, length, takes, values }, at) => {
      expect(start + length).toBeLessThanOrEqual(layout.elements[at + 1]?.start ?? value.length);
      expect(values.filter(({ code }) => code.length !== (takes === 'several' ? 1 : length))).toEqual([]);
    });
  }
});

test('an edit changes its own positions, and never pads a short field', () => {
  const element = (short) => of008('am').elements.find((each) => each.short === short);
  expect(withElement(FIXED, element('Ctry'), 'fr')).toBe(FIXED.replace('xxu', 'fr '));
  expect(withElement('200101s2001', element('Date1'), '1999')).toBe('200101s1999');
  expect(withElement('200101s2001', element('Lang'), 'fre')).toBe('200101s2001');
});

test('a wrong length has repairs, which are certain only if nothing is guessed', () => {
  expect(repairs(FIXED)).toEqual([]);
  expect(repairs(FIXED.slice(0, 38))).toEqual([
    { label: 'Add 2 blanks at the end', value: `${FIXED.slice(0, 39)} `, certain: true },
  ]);
  expect(repairs('200101s2001')).toMatchObject([
    { value: `200101s2001${'|'.repeat(21)} ${'|'.repeat(7)}`, certain: false },
  ]);
  expect(repairs(FIXED.replace('j      ', 'j   '))[0]).toEqual({
    label: 'Add 3 blanks in the middle',
    value: FIXED,
    certain: false,
  });
  expect(repairs(FIXED.replace('2001 ', '2001   '))[0]).toMatchObject({ value: FIXED, certain: false });
  expect(repairs(`${FIXED}xy`)).toEqual([{ label: 'Remove the last 2 characters', value: FIXED, certain: false }]);
});

test('when a book becomes a video, shared codes move to their new positions', () => {
  const online = '200101s2001    xxuab  jo     000 1 eng d';
  expect(refitted(online, of008('am'), of008('gm'))).toBe('200101s2001    xxu||| j      o   ||eng d');
});

test('a code does not carry over to a category where it means another thing', () => {
  const of007 = (type) => fixedLayout(BIB, '007', BOOK, type);
  expect(refitted('vr cna', of007('c'), of007('v'))).toBe('v| c|||||');
});

test('the summary gives the chief codes, and says when a length is wrong', () => {
  const entry = bib('b1');
  expect(summarize(entry).items.map(({ short, text }) => `${short} ${text}`)).toEqual([
    'Type a',
    'BLvl m',
    'DtSt s',
    'Date1 2001',
    'Ctry xxu',
    'Lang eng',
  ]);
  entry.record.fields[2].value = '200101';
  expect(summarize(entry).faults).toEqual(['008 has 6 characters, not 40']);
});
