import { expect, test } from 'vitest';
import { authorityMatchKey, readAuthority } from '#shared/authority/authority.ts';
import { controlledHeadings, headingText } from '#shared/authority/heading.ts';
import { nacoText } from '#shared/authority/naco.ts';
import { authority, bib, record } from '#test/support/records.ts';

test.each([
  ["Ku, Ch'ün", 'KU, CHUN'],
  ['Ælfric,', 'AELFRIC'],
  ['Wałęsa, Lech,', 'WALESA, LECH'],
  ['Strauß, Johann, Jr.', 'STRAUSS, JOHANN JR'],
  ['ʻAbd al-Raḥmān', 'ABD AL RAHMAN'],
  ['C++ (Computer program language)', 'C++ COMPUTER PROGRAM LANGUAGE'],
  ['O’Brien, [Pat]', 'OBRIEN, PAT'],
  ["O'Brien , [Pat]", 'OBRIEN, PAT'],
  ['\u0098The \u009cSonata in B♭', 'SONATA IN B♭'],
  ['Þórður Guðjónsson, 5 ℓ & 3 €', 'THORDUR GUDJONSSON, 5 L & 3 €'],
])('%s compares as %s', (text, key) => {
  expect(nacoText(text, true)).toBe(key);
  expect(nacoText(text.normalize('NFD'), true)).toBe(key);
});

test('relators, links, ISSNs and volume numbers are no part of a heading', () => {
  const book = bib(
    'b',
    '100 1_ $aSmith, Jo,$d1950-$eauthor.$4aut',
    '245 10 $aOne.',
    '650 _7 $aArt$0(X)1$xHistory.$2fast',
    '711 2_ $aSea Congress.$eSteering Committee,$jeditor.',
    '730 0_ $iContinues:$aTides.$x1234-5679',
    '830 _0 $aSea papers ;$v12.$w(X)2',
  );
  expect(controlledHeadings(book).map((heading) => [headingText(heading), heading.key, heading.thesaurus])).toEqual([
    ['Smith, Jo, 1950-', 'SMITH, JO|1950', ''],
    ['Art -- History', 'ART|HISTORY', 'fast'],
    ['Sea Congress. Steering Committee', 'SEA CONGRESS|STEERING COMMITTEE', ''],
    ['Tides', 'TIDES', ''],
    ['Sea papers', 'SEA PAPERS', ''],
  ]);
});

test('authorities match by key, type and thesaurus', () => {
  const key = (line) => authorityMatchKey(authority('a', line));
  expect(key('150 __ $aCRANES.')).toBe(key('150 __ $aCranes'));
  expect(key('130 _0 $aCranes')).not.toBe(key('150 __ $aCranes'));
  expect(key('670 __ $aCranes')).toBeUndefined();
  expect(readAuthority(authority('a', '150 __ $aWhales', '150 __ $aSeals')).standing).toBe('faulty');
});

test('an Italian UNIMARC name, which has its comma in the forename, shows one comma', () => {
  const entry = { kind: 'bib', schema: 'unimarc', record: record('700 _1 $aRossi$b, Anna$f <1963- >') };
  expect(controlledHeadings(entry).map((heading) => headingText(heading))).toEqual(['Rossi, Anna <1963- >']);
});
