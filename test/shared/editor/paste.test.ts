import { expect, test } from 'vitest';
import { readPasted } from '#shared/editor/paste.ts';
import { BOOK, line } from '#test/support/records.ts';

const fieldsOf = (text, inText = false) => readPasted(text, inText).fields?.map(line);

test.each([
  ['MarcEdit', '=650  \\0$aTides$vMaps.'],
  ['Connexion', '650 0Tides ǂv Maps.'],
  ['Connexion, spaced', '650  0 Tides ǂv Maps.'],
  ['Connexion, one space', '650 0 Tides ǂv Maps.'],
  ['Connexion, in columns', '650\t \t0\tTides ǂv Maps.'],
  ['Koha’s editor', '650 _ 0 ‡aTides‡vMaps.'],
  ['Koha’s plain view', '650  0 _aTides\n       _vMaps.'],
  ['bars', '650 _0 |a Tides |v Maps.'],
  ['dollars', '650 #0$aTides$vMaps.'],
  ['dollars and spaces', '650 \\0 $a Tides $v Maps.\r\n'],
  ['a web page', '650\u00a0\u00a00\u00a0‡a\u00a0Tides\u00a0‡v\u00a0Maps.'],
])('a field from %s', (_, text) => {
  expect(fieldsOf(text)).toEqual(['650 _0 $aTides$vMaps.']);
});

test.each([
  ['1001 Lee, Ana, ǂd 1950-', '100 1_ $aLee, Ana,$d1950-'],
  ['100 1 Lee, Ana, ǂd 1950-', '100 1_ $aLee, Ana,$d1950-'],
  ['245101984 / ǂc Ana Lee.', '245 10 $a1984 /$cAna Lee.'],
  ['300  20 pages ; ǂc 20 cm', '300 __ $a20 pages ;$c20 cm'],
  ['300    20 pages ; ǂc 20 cm', '300 __ $a20 pages ;$c20 cm'],
  ['500 A note.', '500 __ $aA note.'],
  ['010 __ |a   2001012345', '010 __ $a  2001012345'],
])('the indicators of %s', (text, expected) => {
  expect(fieldsOf(text)).toEqual([expected]);
});

test.each([
  ['020 __ $a0306406152$c$12.95', ['0306406152', '$12.95']],
  ['020 __ $a 0306406152 $c $5', ['0306406152', '$5']],
  ['020    0306406152 ǂc US$a lot', ['0306406152', 'US$a lot']],
  ['=020  \\\\$c{dollar}12.95', ['$12.95']],
  ['880 10 $6245-01/$1$a潮', ['245-01/$1', '潮']],
  ['082 04 $a551.46$223', ['551.46', '23']],
  ['500    Sold at $5 a copy.', ['Sold at $5 a copy.']],
  ['863 40 $81.12$a3', ['1.12', '3']],
])('the dollar signs of %s', (text, values) => {
  expect(readPasted(text, false).fields[0].subfields.map(({ value }) => value)).toEqual(values);
});

test.each([
  [
    'MarcEdit',
    `=LDR  ${BOOK}\r\n=008  200101s2001\\\\\\\\xxu\r\n=245  00$aTides :$ba guide.\r\n\r\n=LDR  ${BOOK}\r\n=245  00$aNext.`,
    1,
  ],
  ['Koha', `000 ${BOOK}\n008 200101s2001    xxu\n245 0 0 ‡aTides :‡ba guide.\n`, 0],
  ['a line dump', `${BOOK}\n008 200101s2001    xxu\n245 00 $a Tides : $b a\n    guide.`, 0],
  [
    'a catalog’s staff view',
    `LEADER ${BOOK.replaceAll(' ', '#')}\n008    200101s2001####xxu\n245 00 |a Tides : |b a guide.`,
    0,
  ],
])('a whole record from %s', (_, text, more) => {
  expect(readPasted(text, true)).toMatchObject({ leader: BOOK, more });
  expect(fieldsOf(text, true)).toEqual(['008 200101s2001    xxu', '245 00 $aTides :$ba guide.']);
});

test('within a field, words stay words', () => {
  for (const text of ['100 years of rain', 'It costs $12.95 or A$20.', 'either|or', ' padded ', '320 pages']) {
    expect(readPasted(text, true)).toEqual({ type: 'text', text, subfields: [] });
  }
  expect(readPasted('One line\r\nand another.\n', true).text).toBe('One line and another.');
  expect(readPasted('100 poems of the sea\n200 years on', true).text).toBe('100 poems of the sea 200 years on');
  expect(readPasted('Tides / ǂc Ana Lee.', true)).toMatchObject({
    text: 'Tides /',
    subfields: [{ code: 'c', value: 'Ana Lee.' }],
  });
  expect(readPasted('320 pages ; ǂc 20 cm', true)).toMatchObject({ text: '320 pages ;' });
  expect(fieldsOf('650 _0 $aTides', true)).toEqual(['650 _0 $aTides']);
});
