import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCallNumber, recordCallNumbers } from '#shared/copies/call-number.ts';
import { callNumberKey, shelfKey } from '#shared/copies/shelf-order.ts';
import { bib } from '#test/support/records.ts';

function expectOrder(things, keyOf) {
  const sorted = things.toReversed().sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : keyOf(a) > keyOf(b) ? 1 : 0));
  expect(sorted).toEqual(things);
}

test.each(['lc', undefined])('LC call numbers file by class, cutters, dates and volumes (scheme: %s)', (scheme) => {
  const shelf = `B21 .A1|BF21|E99.C5 A3|E185.5 .K5|E185.61 .K5|E725.5 1st .A3|E725.5 2nd .A3|E725.5 10th .A3|G3804.N4 1970 .H3
    |G3804.N4 1985 .A2|KF26 .A3|KFN5000 .A2|PS3561 1990|PS3561.I4 A3|PS3561.I48 O5|PS3561.I5|PS3561.I5 v.2|PS3561.I5 vol. 3
    |PS3561.I5 v4|PS3561.I5 v.10|PS3561.I5 1990|PS3561.I5 1990 v.2|PS3561.I5 1990b|PS3561.I5 A3|PS3561.I5 V15|PS3561.I5 V2|Q1 .A3
    |QA9 .A6|QA29 .A6|QA76 .Z9|QA 76.73 .J38|QA76.9 .D3|QA311 .A6|Z699 .A1`;
  expectOrder(shelf.split(/\s*\|/), (number) => callNumberKey(number, scheme));
});

test('spacing, case and the dot before a cutter have no weight', () => {
  const forms = ['QA76.73.J38 S65 2005', 'QA 76.73 .J38 S65 2005', 'qa76.73 J38S65 2005', ' QA76.73  .J38.S65 2005'];
  expect(new Set(forms.map((form) => callNumberKey(form))).size).toBe(1);
  expect(callNumberKey("641.5/94'5 HAZ")).toBe(callNumberKey('641.5945 Haz'));
  expect(callNumberKey('813/.54 K')).toBe(callNumberKey('813.54 K'));
});

test.each(['dewey', undefined])('Dewey numbers file as decimals, then by cutter (scheme: %s)', (scheme) => {
  const shelf = `001.9 BER|030|641 ZIM|641.5 S64|641.5 S642|641.5 S642a|641.5 S6421|641.5 S65|641.555 RAY|641.594 DAV
    |641.5945 HAZ|641.596 ABE|641.596 ABE v.2|641.596 ABE v.10|641.596 ABE 1999|900 A`;
  expectOrder(shelf.split(/\s*\|/), (number) => callNumberKey(number, scheme));
});

test('local schemes file word by word, with collections together and numbers by value', () => {
  const shelf = `599.5 SMI|QA76 .A1|B LINCOLN|DVD 9|DVD 120|DVD 1000|E SEU|FIC Ábel|FIC ADA|FIC OAK|FIC O'BR|FIC OCE|FIC SMI|FIC SMI 2
    |FIC SMI 10|FIC SMITH|J 599.53 DOL|j599.6 ELE|J FIC ROW|REF 030 WOR|REF QA9 .A1|REF QA76 .A1`;
  expectOrder(shelf.split(/\s*\|/), (number) => callNumberKey(number));
});

test('SuDoc numbers have whole numbers after the point', () => {
  expectOrder(['A 1.2:F 76', 'A 1.10:998', 'A 13.2:T 73/4', 'A 13.2:T 73/10'], (number) => callNumberKey(number));
});

test('copies of one call number file by volume and then copy, and a prefix moves them', () => {
  const copies = [
    {},
    { callNumber: '030 WOR', enumeration: 'v.2', copyNumber: '2' },
    { callNumber: '030 WOR', enumeration: 'v.2', copyNumber: '10' },
    { callNumber: '030 WOR', enumeration: 'v.10', copyNumber: '1' },
    { callNumber: '900 A' },
    { callNumberPrefix: 'REF', callNumber: '030 WOR' },
  ];
  expectOrder(copies, shelfKey);
  expect(shelfKey(copies[5])).toBe(shelfKey({ callNumber: 'REF 030 WOR' }));
});

test('a scheme that the number cannot be in is not believed', () => {
  expect(parseCallNumber('FIC SMI', 'dewey').scheme).toBe('local');
  expect(parseCallNumber('QA76 .A1', 'dewey').scheme).toBe('lc');
});

test('any text has a key, and Dewey keys agree with the numbers', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => typeof callNumberKey(text) === 'string'),
    { seed: 1 },
  );
  const dewey = fc.integer({ min: 0, max: 9_999_999 });
  const key = (value) =>
    callNumberKey(
      `${(value / 10_000)
        .toFixed(4)
        .padStart(8, '0')
        .replace(/\.?0*$/, '')} A`,
    );
  fc.assert(
    fc.property(dewey, dewey, (a, b) => a < b === key(a) < key(b)),
    { seed: 1 },
  );
});

test('a record offers its own call number first, and Dewey without segmentation', () => {
  const title = bib(
    '1',
    '050 00 $aPS2384$b.M6 1851$aPZ3',
    '082 04 $a813/.3$223',
    '082 00 $a[Fic]',
    '090 __ $aPS2384$b.M62',
  );
  expect(recordCallNumbers(title).map(({ callNumber, scheme }) => `${scheme} ${callNumber}`)).toEqual([
    'lc PS2384 .M62',
    'lc PS2384 .M6 1851',
    'dewey 813.3',
    'local Fic',
  ]);
});
