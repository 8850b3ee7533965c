import { expect, test } from 'vitest';
import { isRightToLeft, linkageOf, partnersOf, unpairedFields, withoutPair, withPair } from '#shared/marc/linkage.ts';
import { field, lines, record } from '#test/support/records.ts';

const ARABIC = record('100 1_ $aMahfuz, Najib.', '245 10 $6880-01$aMiramar', '880 10 $6245-01/(3/r\u200f$aميرامار');

test('an 880 pairs with the field that its $6 names, and runs right to left', () => {
  expect(linkageOf(ARABIC.fields[2])).toEqual({ tag: '245', occurrence: 1, script: '(3', rightToLeft: true });
  expect([...partnersOf(ARABIC)]).toEqual([
    [2, [1]],
    [1, [2]],
  ]);
  expect(ARABIC.fields.map(isRightToLeft)).toEqual([false, false, true]);
  expect(isRightToLeft(field('880 10 $6245-01$a"שלום"'))).toBe(true);
});

test('an 880 whose partner was deleted is unpaired, unless it is numbered 00', () => {
  const left = record('246 3_ $6880-02$aMir', '880 10 $6245-01$aМир', '880 __ $6500-00$aМир', '880 __ $aМир');
  expect(unpairedFields(left)).toEqual([0, 1, 3]);
});

test('a new pair takes the lowest free number, and removing it from either side gives the record back', () => {
  const paired = withPair(ARABIC, 0);
  expect(lines(paired.record, '100')).toEqual(['100 1_ $6880-02$aMahfuz, Najib.']);
  expect(lines(paired.record)[paired.index]).toBe('880 1_ $6100-02$aMahfuz, Najib.');
  expect(withoutPair(paired.record, 0)).toEqual(ARABIC);
  expect(withoutPair(paired.record, paired.index)).toEqual(ARABIC);
});

test('a field in two other scripts keeps its $6 while one 880 is left', () => {
  const twice = record('245 10 $6880-01$aMir', '880 10 $6245-01/(N$aМир', '880 10 $6245-01/(S$aΜιρ');
  expect(lines(withoutPair(twice, 2))).toEqual(lines(twice).slice(0, 2));
});
